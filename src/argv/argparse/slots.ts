import type { Argument } from '../../model/argument.js';
import { memoize } from '../../model/memoize.js';
import { leafIds } from '../../model/pattern-tree.js';
import { indexScope, targetOf } from '../../model/spec-index.js';
import type { Scope } from '../../model/spec.js';
import { arityOf, isCommand, isOption, isPositional } from '../../model/targets.js';

/** A place for positional words: a positional's or, with no `argument`, that of the subcommand and all its words. */
export interface Slot {
  readonly argument?: Argument;
  readonly least: number;
  readonly most: number;
}

/** The fewest and the most words that one use takes. */
export function wordCountOf(argument: Argument): readonly [least: number, most: number] {
  const arity = arityOf(argument);
  if (argument.separator === undefined) return arity;
  return [isOption(argument) || arity[0] > 0 ? 1 : 0, 1];
}

/** Whether it takes options as well, and so reaches to the end of the command line. */
export const takesRest = ({ argument }: Slot): boolean => !argument || argument.nargs === '...';

export const slotsOf = memoize((scope: Scope): readonly Slot[] => {
  const slots = (scope.arguments ?? []).flatMap((argument): Slot[] => {
    const [least, most] = wordCountOf(argument);
    if (isPositional(argument)) return [{ argument, least, most }];
    return argument.positional ? [{ argument, least: 0, most }] : [];
  });
  const index = indexScope(scope);
  const targets = leafIds(index.pattern).map((id) => targetOf(index, id));
  const first = targets.findIndex(isCommand);
  if (first < 0) return slots;
  const after = new Set(targets.slice(first).filter(isPositional)).size;
  return slots.toSpliced(slots.length - after, 0, { least: 1, most: Infinity });
});

/**
 * How many of `count` words in a row each slot gets. As many slots as can be are filled, the earlier ones greedily.
 * Those after one that takes the rest are not, since their words stand at the end of the command line.
 */
export function shareOut(slots: readonly Slot[], count: number, reserved: number): number[] {
  const filled: Slot[] = [];
  let spare = count;
  for (const slot of slots) {
    if (slot.least > spare) break;
    spare -= slot.least;
    filled.push(slot);
    if (!takesRest(slot)) continue;
    spare = Math.max(0, spare - reserved);
    break;
  }
  return filled.map(({ least, most }) => {
    const more = Math.min(spare, most - least);
    spare -= more;
    return least + more;
  });
}
