import { groupBy, itemAt } from '../../model/lists.js';
import type { Pattern } from '../../model/pattern.js';
import { isNullable, itemsOf, leaf, optional, repeat, sequence } from '../../model/pattern-tree.js';
import { targetOf, type ScopeIndex } from '../../model/spec-index.js';
import { isArgument, isOption, takesValue } from '../../model/targets.js';
import { hasRepeat, soleId } from './shape.js';

/** One list or count of `id`. It may allow more than the usage does: reading the command back catches that. */
export const many = (id: string, nullable: boolean): Pattern =>
  nullable ? optional(repeat(leaf(id))) : repeat(leaf(id));

/** A sequence in which `FILE [FILE...]` is one list, and `-v [-v]` one count. */
export function collapse(index: ScopeIndex, parts: readonly Pattern[]): Pattern {
  const items = itemsOf(sequence(parts));
  if (items.length < 2) return sequence(items);
  let [run, previous]: [number, string | null] = [0, null];
  const bags = groupBy(items, (item): unknown => {
    const id = soleId(item);
    if (item.kind === 'options') return item.kind;
    if (id !== null && isOption(targetOf(index, id))) return targetOf(index, id);
    // Positionals and commands only join their neighbours.
    if (id === null || id !== previous) run++;
    previous = id;
    return run;
  });
  return sequence(
    [...bags.values()].flatMap((bag) => {
      const id = soleId(itemAt(bag, 0));
      if (bag.length === 1 || id === null) return bag.slice(0, 1);
      const target = targetOf(index, id);
      const isFixedNumber = isArgument(target) && takesValue(target) && !bag.some(hasRepeat);
      return isFixedNumber ? bag : [many(id, bag.every(isNullable))];
    }),
  );
}
