import { isCommand, isShortFlag, mainFlag } from '../../model/targets.js';
import type { TokenRules } from '../../model/token-rules.js';
import type { Occurrence } from '../occurrence.js';

/** One use as words: `--speed=20`, `-s 20`, and `-s-old` where the value could pass for an option. */
export function spellOccurrence({ target, words, spelling }: Occurrence, rules?: TokenRules): string[] {
  if (isCommand(target)) return [spelling ?? target.name];
  if (target.flags.length === 0) return [...words];
  const [flag, value] = [spelling ?? mainFlag(target), words[0]];
  if (value === undefined || words.length > 1) return [flag, ...words];
  const isShort = isShortFlag(flag);
  const joint = rules?.joints?.[flag] ?? (isShort ? ' ' : '=');
  if (joint !== ' ') return [flag + joint + value];
  // Programs with one dash take the next word whatever it is, and not all of them know "=".
  const staysApart = !/^-./.test(value) || (rules?.singleDash && !flag.startsWith('--'));
  return staysApart ? [flag, value] : [flag + (isShort ? '' : '=') + value];
}
