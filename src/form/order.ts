// When arguments share a `dest`, their order in the command line matters, so the state records it.

import type { Occurrence } from '../argv/occurrence.js';
import { addTo, groupBy } from '../model/lists.js';
import type { Target } from '../model/spec.js';
import { accumulates, isArgument, isPositional } from '../model/targets.js';
import { bareKey, baseName } from './keys.js';
import type { FormState } from './state.js';

const placesKey = ({ id }: Target): string => bareKey(baseName(id));

/** Drops the occurrences whose value a later one overwrites, unless they are required. */
export function withoutOverwritten(occurrences: readonly Occurrence[]): Occurrence[] {
  const given = occurrences.filter(({ target, words }) => !isPositional(target) || words.length > 0);
  const last = new Map<unknown, Occurrence>();
  for (const occurrence of given) {
    if (isArgument(occurrence.target) && !accumulates(occurrence.target))
      last.set(occurrence.target, occurrence).set(occurrence.target.dest, occurrence);
  }
  return given.filter((occurrence) => {
    const { target } = occurrence;
    if (!isArgument(target) || accumulates(target)) return true;
    return (
      last.get(target.required || (isPositional(target) && target.nargs !== '?') ? target : target.dest) === occurrence
    );
  });
}

/** Records the positions of the occurrences whose `dest` is shared with another argument. */
export function recordOrder(rows: Map<string, number[]>, occurrences: readonly Occurrence[]): void {
  for (const shared of groupBy(occurrences, ({ target }) => target.dest).values()) {
    const isMixed = shared.some(({ target }) => isArgument(target) && target !== shared[0]?.target);
    if (isMixed) shared.forEach(({ target }, at) => addTo(rows, placesKey(target), at));
  }
}

/** Restores the recorded order. Occurrences that were added later come last. */
export function inRecordedOrder<Own extends Occurrence>(occurrences: readonly Own[], { rows }: FormState): Own[] {
  const placesOf = (target: Target): readonly number[] | undefined => rows.get(placesKey(target));
  const noted = groupBy(
    occurrences.filter(({ target }) => placesOf(target)),
    ({ target }) => target,
  );
  const sorted = [...noted]
    .flatMap(([target, own]) =>
      own.map((occurrence, at) => ({ occurrence, place: placesOf(target)?.[at] ?? Infinity })),
    )
    .sort((a, b) => a.place - b.place)
    .reverse();
  return occurrences.map((occurrence) =>
    noted.has(occurrence.target) ? (sorted.pop()?.occurrence ?? occurrence) : occurrence,
  );
}
