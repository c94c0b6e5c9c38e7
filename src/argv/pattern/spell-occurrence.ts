import type { Argument } from '../../model/argument.js';
import type { Scope } from '../../model/spec.js';
import { isCommand, isShortFlag, mainFlag } from '../../model/targets.js';
import type { Occurrence, TypedStyle } from '../occurrence.js';
import { startsWithDash } from '../option-words.js';

/** The style that was typed, unless the value has since changed so much that the style cannot carry it. */
function usableStyle({ flags }: Argument, { words: [value], spelling, style }: Occurrence): TypedStyle | undefined {
  if (style?.flag === undefined || !flags.includes(style.flag) || (spelling ?? style.flag) !== style.flag)
    return undefined;
  const fits =
    value === undefined ? style.joint === undefined : style.joint !== undefined && style.joint + value !== '';
  return fits ? style : undefined;
}

/** Writes one occurrence: `--speed=20`, `-s 20`, or `-s-old` if the value could be mistaken for an option. */
export function spellOccurrence(occurrence: Occurrence, { tokens }: Scope): string[] {
  const { target, words, spelling } = occurrence;
  if (isCommand(target)) return [spelling ?? target.name];
  if (target.flags.length === 0) return [...words];
  const style = usableStyle(target, occurrence);
  const flag = style?.flag ?? spelling ?? mainFlag(target);
  const [value, ...others] = words;
  if (value === undefined || (others.length > 0 && !style)) return [flag, ...words];
  const isShort = isShortFlag(flag);
  const joint = style?.joint ?? tokens?.joints?.[flag] ?? (isShort ? ' ' : '=');
  if (joint !== ' ') return [flag + joint + value, ...others];
  // Programs with single-dash long options take the next word whatever it is, and not all of them accept "=".
  const cannotAttach =
    tokens?.attachedValues === false || target.flagDest !== undefined || (tokens?.singleDash && !flag.startsWith('--'));
  const staysApart = !startsWithDash(value) || others.length > 0 || style?.unprotected === true || cannotAttach;
  return staysApart ? [flag, ...words] : [flag + (isShort ? '' : '=') + value];
}

/** Turns an occurrence that has no place in the form into further arguments with the same words. */
export function asFurther(occurrence: Occurrence, scope: Scope, further: Argument): Occurrence[] {
  const { stacked, afterDashes } = occurrence.style ?? {};
  return spellOccurrence(occurrence, scope).map((word, at) => ({
    target: further,
    words: [word],
    style: occurrence.style && { stacked: stacked && at === 0, afterDashes },
  }));
}
