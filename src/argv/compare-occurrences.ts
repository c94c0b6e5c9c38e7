import { sameData } from '../model/json.js';
import { groupBy } from '../model/lists.js';
import { isArgument, isDashes } from '../model/targets.js';
import type { Use } from './occurrence.js';
import { keyOf } from './walk/occurrence-supply.js';

/** The uses in `a` for which `b` has no twin. The order of one argument's uses counts; that between arguments does not. */
export function unmatchedUses(a: readonly Use[], b: readonly Use[]): Use[] {
  const twins = groupBy(b.toReversed(), ({ target }) => keyOf(target));
  return a.filter(({ target, words }) => !sameData(twins.get(keyOf(target))?.pop()?.words, words));
}

export const sameUses = (a: readonly Use[], b: readonly Use[]): boolean =>
  a.length === b.length && unmatchedUses(a, b).length === 0;

/** An `extend` gets the same from its values one by one as from all at once. */
const itemized = (uses: readonly Use[]): Use[] =>
  uses.flatMap((use) =>
    isArgument(use.target) && use.target.action === 'extend' && use.words.length > 1
      ? use.words.map((word) => ({ ...use, words: [word] }))
      : use,
  );

/** Whether `read` says what `meant` says. It may have a `--` more, which only protects a value, or an implied command. */
export function readsAs(read: readonly Use[], meant: readonly Use[]): boolean {
  const asksForDashes = meant.some(({ target }) => isDashes(target));
  const said = read.filter(({ target, implied }) => !implied && (asksForDashes || !isDashes(target)));
  return sameUses(itemized(said), itemized(meant));
}
