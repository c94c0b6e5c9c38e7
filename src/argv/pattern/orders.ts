import { itemAt } from '../../model/lists.js';
import type { Pattern } from '../../model/pattern.js';
import { isOption } from '../../model/targets.js';
import { searchWalk } from '../walk/search.js';
import { isTake, StepLimitError, type WalkStep } from '../walk/input.js';
import type { OccurrenceInput } from '../walk/occurrence-input.js';

const MAX_BRANCHINGS = 20_000;

/** One walk for each order of commands and positionals that the pattern allows, within a small search budget. */
export function walksByOrder(pattern: Pattern, input: OccurrenceInput): WalkStep[][] {
  const walks = new Map<string, WalkStep[]>();
  let branchings = 0;
  const isWord = (queue: number): boolean => !isOption(itemAt(itemAt(input.queues, queue), 0).target);
  const orderOf = (steps: readonly WalkStep[]): string => {
    if (++branchings > MAX_BRANCHINGS) throw new StepLimitError();
    return steps.flatMap((step) => (isTake(step) && isWord(step.queue) ? step.queue : [])).join();
  };
  const keep = (steps: readonly WalkStep[]): void => {
    const order = orderOf(steps);
    if (!walks.has(order)) walks.set(order, [...steps]);
  };
  try {
    searchWalk(pattern, input, { kindOf: orderOf, keep });
  } catch (error) {
    if (!(error instanceof StepLimitError)) throw error;
  }
  return [...walks.values()];
}
