import { itemAt } from '../../model/lists.js';
import type { Pattern } from '../../model/pattern.js';
import { isOption } from '../../model/targets.js';
import { searchWalk } from '../walk/search.js';
import { isTake, StepLimitError, type WalkStep } from '../walk/supply.js';
import type { OccurrenceSupply } from '../walk/occurrence-supply.js';

const MOST_BRANCHINGS = 20_000;

/** A walk for each order of the commands and positionals that the pattern allows, as far as a short search gets. */
export function walksByOrder(pattern: Pattern, supply: OccurrenceSupply): WalkStep[][] {
  const walks = new Map<string, WalkStep[]>();
  let branchings = 0;
  const isWord = (queue: number): boolean => !isOption(itemAt(itemAt(supply.queues, queue), 0).target);
  const orderOf = (steps: readonly WalkStep[]): string => {
    if (++branchings > MOST_BRANCHINGS) throw new StepLimitError();
    return steps.flatMap((step) => (isTake(step) && isWord(step.queue) ? step.queue : [])).join();
  };
  const keep = (steps: readonly WalkStep[]): void => {
    const order = orderOf(steps);
    if (!walks.has(order)) walks.set(order, [...steps]);
  };
  try {
    searchWalk(pattern, supply, { kindOf: orderOf, keep });
  } catch (error) {
    if (!(error instanceof StepLimitError)) throw error;
  }
  return [...walks.values()];
}
