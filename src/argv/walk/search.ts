import { itemAt } from '../../model/lists.js';
import type { Pattern } from '../../model/pattern.js';
import { WalkCursor } from './cursor.js';
import { buildGraph, queueBit, type Point } from './graph.js';
import type { WalkStep, Supply } from './supply.js';

interface Branching {
  readonly point: Point;
  /** The next of its ways to try. */
  way: number;
  readonly steps: number;
  readonly state: bigint;
  readonly pending: bigint;
}

/** Makes a search go on past the first walk, and follow beginnings of different kinds each to their end. */
interface Collector {
  readonly kindOf: (steps: readonly WalkStep[]) => string;
  readonly keep: (steps: readonly WalkStep[]) => void;
}

/**
 * Finds a walk that uses up the supply, by backtracking: earlier branches and greedier matches first. It never enters
 * one point twice in the same state, nor one from which something that is left cannot be reached.
 */
export function searchWalk(pattern: Pattern, supply: Supply, collector?: Collector): WalkStep[] | undefined {
  const cursor = new WalkCursor(supply);
  // The state is one number, with a digit for each queue.
  const digits: bigint[] = [];
  let [state, pending, digit] = [0n, 0n, 1n];
  supply.sizes.forEach((size, queue) => {
    digits.push(digit);
    digit *= BigInt(size + 1);
    if (size > 0 && !supply.spare?.has(queue)) pending |= queueBit(queue);
  });
  const stepCost = 1 + (supply.sizes.length >> 8);
  const branchings: Branching[] = [];

  function enter(point: Point): boolean {
    if ((pending & point.reach) !== pending) return false;
    if (point.next.length > 1) {
      const key = `${state.toString(32)} ${collector?.kindOf(cursor.steps) ?? ''}`;
      if (point.visited?.has(key)) return false;
      (point.visited ??= new Set()).add(key);
      branchings.push({ point, way: 1, steps: cursor.steps.length, state, pending });
    }
    if (point.step) cursor.add(point.step);
    if (!point.take) return true;
    const { node, id, queue } = point.take;
    if (!cursor.take(node, id, queue)) return false;
    state += itemAt(digits, queue);
    if (cursor.used[queue] === supply.sizes[queue]) pending &= ~queueBit(queue);
    return true;
  }

  function backtrack(): Point | undefined {
    const last = branchings.at(-1);
    if (!last) return undefined;
    cursor.rewind(last.steps);
    ({ state, pending } = last);
    if (last.way === last.point.next.length - 1) branchings.pop();
    return last.point.next[last.way++];
  }

  for (let point = buildGraph(pattern, supply, cursor.count); point;) {
    cursor.count(stepCost);
    if (!enter(point)) point = backtrack();
    else if (point.next.length > 0) point = point.next[0];
    else if (!collector) return cursor.steps;
    else {
      collector.keep(cursor.steps);
      point = backtrack();
    }
  }
  return undefined;
}
