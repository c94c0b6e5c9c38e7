import { LIMITS } from '../../model/limits.js';
import type { Pattern } from '../../model/pattern.js';

/**
 * What a walk through a pattern has to use up, as numbered queues. Reading a command line, there is one queue of
 * positional words and one for each option given. Writing one, each argument has its own.
 */
export interface Supply {
  readonly sizes: readonly number[];
  /** The queue that the leaf draws on. Nothing where it can never match. */
  queueOf(id: string): number | undefined;
  /** Whether the leaf can take that item of its queue. */
  fits(id: string, queue: number, position: number): boolean;
  /** What `[options]` can take. */
  readonly shortcut: readonly { readonly id: string; readonly queue: number }[];
  /** Whether `[options]` takes each of its options as often as it is there, rather than once. */
  readonly shortcutTakesAll?: boolean;
  /** Queues to draw on only where the pattern insists. They need not be used up. */
  readonly spare?: ReadonlySet<number>;
}

export interface Take {
  readonly kind: 'take';
  readonly node: Pattern;
  readonly id: string;
  readonly queue: number;
  readonly position: number;
}

/** One step of a walk: an item taken, a branch chosen, a further turn of a repeat, or a required part left out. */
export type WalkStep =
  | Take
  | { readonly kind: 'branch'; readonly node: Pattern; readonly index: number }
  | { readonly kind: 'turn'; readonly node: Pattern }
  | { readonly kind: 'missing'; readonly node: Pattern; readonly wordsTaken: number };

export const isTake = (step: WalkStep): step is Take => step.kind === 'take';

export class StepLimitError extends Error {}

/** Counts the steps of one walk, and ends it at the limit. */
export function stepCounter(): (steps?: number) => void {
  let left: number = LIMITS.matchSteps;
  return (steps = 1) => {
    if ((left -= steps) < 0) throw new StepLimitError();
  };
}
