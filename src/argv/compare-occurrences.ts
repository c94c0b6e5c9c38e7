import { sameData } from '../model/json.js';
import { groupBy } from '../model/lists.js';
import { isArgument, isDoubleDash } from '../model/targets.js';
import type { Occurrence } from './occurrence.js';
import { keyOf } from './walk/occurrence-supply.js';

/** The uses in `a` for which `b` has no twin. The order of one argument's uses counts; that between arguments does not. */
export function unmatchedOccurrences(a: readonly Occurrence[], b: readonly Occurrence[]): Occurrence[] {
  const twins = groupBy(b.toReversed(), ({ target }) => keyOf(target));
  return a.filter(({ target, words }) => !sameData(twins.get(keyOf(target))?.pop()?.words, words));
}

export const sameOccurrences = (a: readonly Occurrence[], b: readonly Occurrence[]): boolean =>
  a.length === b.length && unmatchedOccurrences(a, b).length === 0;

/** An `extend` gets the same from its values one by one as from all at once. */
const itemized = (occurrences: readonly Occurrence[]): Occurrence[] =>
  occurrences.flatMap((use) =>
    isArgument(use.target) && use.target.action === 'extend' && use.words.length > 1
      ? use.words.map((word) => ({ ...use, words: [word] }))
      : use,
  );

/** Whether `read` says what `meant` says. It may have a `--` more, which only protects a value, or an implied command. */
export function meansTheSame(read: readonly Occurrence[], meant: readonly Occurrence[]): boolean {
  const asksForDashes = meant.some(({ target }) => isDoubleDash(target));
  const said = read.filter(({ target, implied }) => !implied && (asksForDashes || !isDoubleDash(target)));
  return sameOccurrences(itemized(said), itemized(meant));
}
