import { groupBy, itemAt } from '../../model/lists.js';
import type { Pattern } from '../../model/pattern.js';
import { isNullable, itemsOf, leaf, optional, repeat, sequence } from '../../model/pattern-tree.js';
import { targetOf, type ScopeIndex } from '../../model/spec-index.js';
import { isArgument, isOption, takesValue } from '../../model/targets.js';
import { hasRepeat, soleId } from './shape.js';

/** One list or count of `id`. It may allow more than the usage does, which is caught when the command is read back. */
export const many = (id: string, nullable: boolean): Pattern =>
  nullable ? optional(repeat(leaf(id))) : repeat(leaf(id));

/** Builds a sequence in which `FILE [FILE...]` becomes one list, and `-v [-v]` one count. */
export function collapse(index: ScopeIndex, parts: readonly Pattern[]): Pattern {
  const items = itemsOf(sequence(parts));
  if (items.length < 2) return sequence(items);
  let run: number = 0;
  let previous: string | null = null;
  const groups = groupBy(items, (item): unknown => {
    const id = soleId(item);
    if (item.kind === 'options') return item.kind;
    if (id !== null && isOption(targetOf(index, id))) return targetOf(index, id);
    // Positionals and commands only join their neighbours.
    if (id === null || id !== previous) run++;
    previous = id;
    return run;
  });
  return sequence(
    [...groups.values()].flatMap((group) => {
      const id = soleId(itemAt(group, 0));
      if (group.length === 1 || id === null) return group.slice(0, 1);
      const target = targetOf(index, id);
      const isFixedNumber = isArgument(target) && takesValue(target) && !group.some(hasRepeat);
      return isFixedNumber ? group : [many(id, group.every(isNullable))];
    }),
  );
}
