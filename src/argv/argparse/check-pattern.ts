import { groupBy } from '../../model/lists.js';
import { memoize } from '../../model/memoize.js';
import type { Pattern } from '../../model/pattern.js';
import { itemsOf, leafIds, sequence } from '../../model/pattern-tree.js';
import { indexScope } from '../../model/spec-index.js';
import type { Scope } from '../../model/spec.js';
import { mayLackRequired, withoutMissing } from '../further.js';
import { explainWalk } from '../pattern/explain.js';
import type { Refusal } from '../refusal.js';
import type { Occurrence } from '../occurrence.js';
import { walkClosest } from '../walk/closest.js';
import { searchWalk } from '../walk/search.js';
import { queueOccurrences } from '../walk/occurrence-input.js';

/** Most arguments are optional and independent. Only the rest of the pattern has to be walked. */
const restrictionsOf = memoize((scope: Scope): { pattern: Pattern; free: ReadonlySet<string> } => {
  const { pattern } = indexScope(scope);
  const places = groupBy(leafIds(pattern), (id) => id);
  const free = new Set<string>();
  const binding = itemsOf(pattern).filter((item) => {
    const [id = '', second] = leafIds(item);
    const isFree = item.kind === 'optional' && second === undefined && places.get(id)?.length === 1;
    if (isFree) free.add(id);
    return !isFree;
  });
  return { pattern: sequence(binding), free };
});

/** Finds missing and conflicting arguments of one parser. argparse ignores order and repetition. */
export function checkPattern(scope: Scope, occurrences: readonly Occurrence[]): Refusal[] {
  const index = indexScope(scope);
  const { pattern, free } = restrictionsOf(scope);
  const distinct = new Map(
    occurrences.filter(({ target }) => !free.has(target.id)).map((occurrence) => [occurrence.target, occurrence]),
  );
  const input = queueOccurrences(index, [...distinct.values()]);
  if (searchWalk(pattern, input)) return [];
  const walk = walkClosest(pattern, input, index);
  const leftovers = input.queues.flatMap((queue, at) => queue.slice(walk.used[at]).map(({ target }) => target));
  const refusals = explainWalk(index, walk, leftovers);
  return mayLackRequired(scope, occurrences) ? withoutMissing(refusals) : refusals;
}
