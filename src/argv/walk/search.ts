import { itemAt } from '../../model/lists.js';
import type { Pattern } from '../../model/pattern.js';
import { WalkCursor } from './cursor.js';
import { buildGraph, queueBit, type Vertex } from './graph.js';
import type { WalkStep, WalkInput } from './input.js';

interface Branching {
  readonly vertex: Vertex;
  /** The index of the next successor to try. */
  successor: number;
  readonly steps: number;
  readonly state: bigint;
  readonly pending: bigint;
}

/** Makes a search continue after the first match. Partial walks of different kinds are each followed to their end. */
interface Collector {
  readonly kindOf: (steps: readonly WalkStep[]) => string;
  readonly keep: (steps: readonly WalkStep[]) => void;
}

/**
 * Finds a walk that consumes the whole input, by backtracking. Earlier alternatives and greedier matches come first. It
 * skips a node that it has visited in the same state, or from which the remaining input cannot be consumed.
 */
export function searchWalk(pattern: Pattern, input: WalkInput, collector?: Collector): WalkStep[] | undefined {
  const cursor = new WalkCursor(input);
  // The state is one number, with a digit for each queue.
  const digits: bigint[] = [];
  let state = 0n;
  let pending = 0n;
  let digit = 1n;
  input.sizes.forEach((size, queue) => {
    digits.push(digit);
    digit *= BigInt(size + 1);
    if (size > 0 && !input.spare?.has(queue)) pending |= queueBit(queue);
  });
  const stepCost = 1 + (input.sizes.length >> 8);
  const branchings: Branching[] = [];

  function enter(vertex: Vertex): boolean {
    if ((pending & vertex.reach) !== pending) return false;
    if (vertex.next.length > 1) {
      const key = `${state.toString(32)} ${collector?.kindOf(cursor.steps) ?? ''}`;
      if (vertex.visited?.has(key)) return false;
      (vertex.visited ??= new Set()).add(key);
      branchings.push({ vertex, successor: 1, steps: cursor.steps.length, state, pending });
    }
    if (vertex.step) cursor.add(vertex.step);
    if (!vertex.take) return true;
    const { node, id, queue } = vertex.take;
    if (!cursor.take(node, id, queue)) return false;
    state += itemAt(digits, queue);
    if (cursor.used[queue] === input.sizes[queue]) pending &= ~queueBit(queue);
    return true;
  }

  function backtrack(): Vertex | undefined {
    const last = branchings.at(-1);
    if (!last) return undefined;
    cursor.rewind(last.steps);
    ({ state, pending } = last);
    if (last.successor === last.vertex.next.length - 1) branchings.pop();
    return last.vertex.next[last.successor++];
  }

  for (let vertex = buildGraph(pattern, input, cursor.count); vertex;) {
    cursor.count(stepCost);
    if (!enter(vertex)) vertex = backtrack();
    else if (vertex.next.length > 0) vertex = vertex.next[0];
    else if (!collector) return cursor.steps;
    else {
      collector.keep(cursor.steps);
      vertex = backtrack();
    }
  }
  return undefined;
}
