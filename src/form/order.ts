// Arguments may share a `dest`. Then it matters which of them comes later in the line, and fields have no such order.

import type { Occurrence } from '../argv/occurrence.js';
import { addTo, groupBy } from '../model/lists.js';
import type { Target } from '../model/spec.js';
import { accumulates, isArgument, isPositional } from '../model/targets.js';
import { bareKey, baseName } from './keys.js';
import type { FormState } from './state.js';

const placesKey = ({ id }: Target): string => bareKey(baseName(id));

/** Of the uses that replace one value, the program gets the last. Those that it cannot do without stay too. */
export function effective(occurrences: readonly Occurrence[]): Occurrence[] {
  const given = occurrences.filter(({ target, words }) => !isPositional(target) || words.length > 0);
  const last = new Map<unknown, Occurrence>();
  for (const use of given) {
    if (isArgument(use.target) && !accumulates(use.target)) last.set(use.target, use).set(use.target.dest, use);
  }
  return given.filter((use) => {
    const { target } = use;
    if (!isArgument(target) || accumulates(target)) return true;
    return last.get(target.required || (isPositional(target) && target.nargs !== '?') ? target : target.dest) === use;
  });
}

/** Notes the places of the uses that share their `dest` with another argument's. */
export function noteOrder(rows: Map<string, number[]>, occurrences: readonly Occurrence[]): void {
  for (const shared of groupBy(occurrences, ({ target }) => target.dest).values()) {
    const isMixed = shared.some(({ target }) => isArgument(target) && target !== shared[0]?.target);
    if (isMixed) shared.forEach(({ target }, at) => addTo(rows, placesKey(target), at));
  }
}

/** The uses with a noted place go back into their order. What was added since comes last. */
export function inNotedOrder<Own extends Occurrence>(occurrences: readonly Own[], { rows }: FormState): Own[] {
  const placesOf = (target: Target): readonly number[] | undefined => rows.get(placesKey(target));
  const noted = groupBy(
    occurrences.filter(({ target }) => placesOf(target)),
    ({ target }) => target,
  );
  const sorted = [...noted]
    .flatMap(([target, own]) => own.map((use, at) => ({ use, place: placesOf(target)?.[at] ?? Infinity })))
    .sort((a, b) => a.place - b.place)
    .reverse();
  return occurrences.map((use) => (noted.has(use.target) ? (sorted.pop()?.use ?? use) : use));
}
