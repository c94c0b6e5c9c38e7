import { isCommand, isShortFlag, mainFlag } from '../../model/targets.js';
import type { Use } from '../use.js';

/** One use as words: `--speed=20`, `-s 20`, and `-s-old` where the value could pass for an option. */
export function spellUse({ target, words, spelling }: Use): string[] {
  if (isCommand(target)) return [spelling ?? target.name];
  if (target.flags.length === 0) return [...words];
  const [flag, value] = [spelling ?? mainFlag(target), words[0]];
  if (value === undefined) return [flag];
  if (!isShortFlag(flag)) return [`${flag}=${value}`];
  return /^-./.test(value) ? [flag + value] : [flag, value];
}
