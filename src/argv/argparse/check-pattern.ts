import { groupBy } from '../../model/lists.js';
import { memoize } from '../../model/memoize.js';
import type { Pattern } from '../../model/pattern.js';
import { itemsOf, leafIds, sequence } from '../../model/pattern-tree.js';
import { indexScope } from '../../model/spec-index.js';
import type { Scope } from '../../model/spec.js';
import { explainWalk } from '../pattern/explain.js';
import type { Refusal } from '../refusal.js';
import type { Occurrence } from '../occurrence.js';
import { walkClosest } from '../walk/closest.js';
import { searchWalk } from '../walk/search.js';
import { supplyOfOccurrences } from '../walk/occurrence-supply.js';

/** Most arguments may simply be given or not. Only the rest of the pattern has to be walked. */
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

/** What the parser's own uses lack, or have that does not go together. argparse minds neither order nor repeats. */
export function checkPattern(scope: Scope, occurrences: readonly Occurrence[]): Refusal[] {
  const index = indexScope(scope);
  const { pattern, free } = restrictionsOf(scope);
  const distinct = new Map(occurrences.filter(({ target }) => !free.has(target.id)).map((use) => [use.target, use]));
  const supply = supplyOfOccurrences(index, [...distinct.values()], false);
  if (searchWalk(pattern, supply)) return [];
  const walk = walkClosest(pattern, supply, index);
  const leftovers = supply.queues.flatMap((queue, at) => queue.slice(walk.used[at]).map(({ target }) => target));
  return explainWalk(index, walk, leftovers);
}
