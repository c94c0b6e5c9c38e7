import { isCommand, isShortFlag, mainFlag } from '../../model/targets.js';
import type { TokenRules } from '../../model/token-rules.js';
import type { Occurrence } from '../occurrence.js';

/** Writes one occurrence: `--speed=20`, `-s 20`, or `-s-old` if the value could be mistaken for an option. */
export function spellOccurrence({ target, words, spelling }: Occurrence, rules?: TokenRules): string[] {
  if (isCommand(target)) return [spelling ?? target.name];
  if (target.flags.length === 0) return [...words];
  const flag = spelling ?? mainFlag(target);
  const value = words[0];
  if (value === undefined || words.length > 1) return [flag, ...words];
  const isShort = isShortFlag(flag);
  const joint = rules?.joints?.[flag] ?? (isShort ? ' ' : '=');
  if (joint !== ' ') return [flag + joint + value];
  // Programs with single-dash long options take the next word whatever it is, and not all of them accept "=".
  const staysApart = !/^-./.test(value) || (rules?.singleDash && !flag.startsWith('--'));
  return staysApart ? [flag, value] : [flag + (isShort ? '' : '=') + value];
}
