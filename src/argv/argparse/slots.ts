import type { Argument } from '../../model/argument.js';
import { memoize } from '../../model/memoize.js';
import { leafIds } from '../../model/pattern-tree.js';
import { indexScope, targetOf } from '../../model/spec-index.js';
import type { Scope } from '../../model/spec.js';
import { arityOf, isCommand, isOption, isPositional } from '../../model/targets.js';
import { furtherOf } from '../further.js';

/** A place for positional words. Without `argument`, it holds the subcommand and all its words. */
export interface PositionalSlot {
  readonly argument?: Argument;
  readonly min: number;
  readonly max: number;
}

/** The minimum and maximum number of words in one occurrence. */
export function wordCountOf(argument: Argument): readonly [min: number, max: number] {
  const arity = arityOf(argument);
  if (argument.separator === undefined) return arity;
  return [isOption(argument) || arity[0] > 0 ? 1 : 0, 1];
}

/** Whether the slot also takes options, and so extends to the end of the command line. */
export const takesRest = ({ argument }: PositionalSlot): boolean => !argument || argument.nargs === '...';

export const slotsOf = memoize((scope: Scope): readonly PositionalSlot[] => {
  const slots = (scope.arguments ?? []).flatMap((argument): PositionalSlot[] => {
    const [min, max] = wordCountOf(argument);
    if (argument === furtherOf(scope)) return [];
    if (isPositional(argument)) return [{ argument, min, max }];
    return argument.positional ? [{ argument, min: 0, max }] : [];
  });
  const index = indexScope(scope);
  const targets = leafIds(index.pattern).map((id) => targetOf(index, id));
  const first = targets.findIndex(isCommand);
  if (first < 0) return slots;
  const after = new Set(targets.slice(first).filter((target) => isPositional(target) && target !== furtherOf(scope)))
    .size;
  return slots.toSpliced(slots.length - after, 0, { min: 1, max: Infinity });
});

/**
 * Distributes `count` consecutive words over as many slots as possible, and earlier slots are greedy. Slots after a
 * remainder get none, since their words are at the end of the command line.
 */
export function distributeWords(slots: readonly PositionalSlot[], count: number, reserved: number): number[] {
  const filled: PositionalSlot[] = [];
  let spare = count;
  for (const slot of slots) {
    if (slot.min > spare) break;
    spare -= slot.min;
    filled.push(slot);
    if (!takesRest(slot)) continue;
    spare = Math.max(0, spare - reserved);
    break;
  }
  return filled.map(({ min, max }) => {
    const more = Math.min(spare, max - min);
    spare -= more;
    return min + more;
  });
}
