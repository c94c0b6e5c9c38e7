import { groupBy, itemAt } from '../../model/lists.js';
import type { ScopeIndex } from '../../model/spec-index.js';
import type { Target } from '../../model/spec.js';
import { isArgument, isCommand } from '../../model/targets.js';
import type { Occurrence } from '../occurrence.js';
import type { WalkInput } from './input.js';

export interface OccurrenceInput extends WalkInput {
  readonly queues: readonly (readonly Occurrence[])[];
}

/** Identifies a target. A command word of a usage text has one key, whichever commands it appears under. */
export const keyOf = (target: Target): string => (isCommand(target) && target.dest ? ` ${target.name}` : target.id);

/**
 * Occurrences as input for a walk. Those for which `isOrdered` holds share queue 0 and keep their order. `spare`
 * occurrences are only taken if the pattern requires them.
 */
export function queueOccurrences(
  index: ScopeIndex,
  occurrences: readonly Occurrence[],
  spare: readonly Occurrence[] = [],
  isOrdered: (target: Target) => boolean = () => false,
): OccurrenceInput {
  const byKey = (list: readonly Occurrence[]): Map<string, Occurrence[]> =>
    groupBy(list, ({ target }) => keyOf(target));
  const needed = byKey(occurrences.filter(({ target }) => !isOrdered(target)));
  const groups = [...needed, ...[...byKey(spare)].filter(([key]) => !needed.has(key))];
  const numbers = new Map(groups.map(([key], at) => [key, at + 1]));
  const ordered = occurrences.filter(({ target }) => isOrdered(target));
  const orderedKeys = new Set(ordered.map(({ target }) => keyOf(target)));
  const queues = [ordered, ...groups.map(([, group]) => group)];
  const keyById = (id: string): string => {
    const target = index.byId.get(id);
    return target ? keyOf(target) : id;
  };
  return {
    queues,
    sizes: queues.map(({ length }) => length),
    queueOf: (id) => (orderedKeys.has(keyById(id)) ? 0 : numbers.get(keyById(id))),
    fits: (id, queue, position) => queue !== 0 || keyOf(itemAt(ordered, position).target) === keyById(id),
    shortcut: groups.flatMap(([id, [first]], at) =>
      first && isArgument(first.target) && index.shortcut.has(first.target) ? [{ id, queue: at + 1 }] : [],
    ),
    shortcutTakesAll: true,
    spare: new Set(groups.flatMap(([key], at) => (needed.has(key) ? [] : [at + 1]))),
  };
}
