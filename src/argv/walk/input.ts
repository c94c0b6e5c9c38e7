import { LIMITS } from '../../model/limits.js';
import type { Pattern } from '../../model/pattern.js';

/**
 * The input that a walk through a pattern must consume, as numbered queues. When a command line is read, there is one
 * queue of positional words and one for each given option. When one is written, each argument has its own queue.
 */
export interface WalkInput {
  readonly sizes: readonly number[];
  /** The queue that the leaf reads from, or `undefined` if the leaf can never match. */
  queueOf(id: string): number | undefined;
  /** Whether the leaf can take that item of its queue. */
  fits(id: string, queue: number, position: number): boolean;
  /** What `[options]` can take. */
  readonly shortcut: readonly { readonly id: string; readonly queue: number }[];
  /** Whether `[options]` takes each of its options as often as it is there, rather than once. */
  readonly shortcutTakesAll?: boolean;
  /** Queues that are only read if the pattern requires it. They need not be consumed. */
  readonly spare?: ReadonlySet<number>;
}

export interface Take {
  readonly kind: 'take';
  readonly node: Pattern;
  readonly id: string;
  readonly queue: number;
  readonly position: number;
}

/** One step of a walk: it takes an item, chooses a branch, starts a repetition, or skips a required part. */
export type WalkStep =
  | Take
  | { readonly kind: 'branch'; readonly node: Pattern; readonly index: number }
  | { readonly kind: 'turn'; readonly node: Pattern }
  | { readonly kind: 'missing'; readonly node: Pattern; readonly wordsTaken: number };

export const isTake = (step: WalkStep): step is Take => step.kind === 'take';

export class StepLimitError extends Error {}

/** Counts the steps of one walk, and throws at the limit. */
export function stepCounter(): (steps?: number) => void {
  let left: number = LIMITS.matchSteps;
  return (steps = 1) => {
    if ((left -= steps) < 0) throw new StepLimitError();
  };
}
