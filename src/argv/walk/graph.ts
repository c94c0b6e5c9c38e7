import type { Pattern } from '../../model/pattern.js';
import type { WalkStep, WalkInput } from './input.js';

/** A position in a pattern. `next` lists its successors, the preferred one first, and is empty at the end. */
export interface Vertex {
  readonly take?: { readonly node: Pattern; readonly id: string; readonly queue: number };
  readonly step?: WalkStep;
  readonly next: Vertex[];
  /** One bit for each queue that can still be read from here. */
  reach: bigint;
  /** The search states in which this node has been visited. */
  visited?: Set<string>;
}

export const queueBit = (queue: number): bigint => 1n << BigInt(queue);

const fork = (next: Vertex[], step?: WalkStep): Vertex => ({
  step,
  next,
  reach: next.reduce((bits, { reach }) => bits | reach, 0n),
});

/**
 * Builds a graph of the pattern, without the parts that this input cannot match. Returns `undefined` if no path is
 * left.
 */
export function buildGraph(pattern: Pattern, input: WalkInput, count: (steps?: number) => void): Vertex | undefined {
  /** An optional part is only kept if it reads from a queue that must be consumed. */
  let usefulLeaves = 0;

  function takeVertex(node: Pattern, id: string, queue: number, next: Vertex): Vertex {
    if (!input.spare?.has(queue)) usefulLeaves++;
    return { take: { node, id, queue }, next: [next], reach: next.reach | queueBit(queue) };
  }

  function reachOf(node: Pattern): bigint {
    count();
    if (node.kind === 'options') return input.shortcut.reduce((bits, { queue }) => bits | queueBit(queue), 0n);
    if ('child' in node) return reachOf(node.child);
    if ('children' in node) return node.children.reduce((bits, child) => bits | reachOf(child), 0n);
    const queue = input.queueOf(node.id);
    return queue === undefined ? 0n : queueBit(queue);
  }

  function shortcutVertex(node: Pattern, end: Vertex): Vertex {
    count(input.shortcut.length);
    return input.shortcut.reduceRight((next, { id, queue }) => {
      if (input.spare?.has(queue)) return next;
      const start: Vertex = { next: [], reach: next.reach | queueBit(queue) };
      start.next.push(takeVertex(node, id, queue, input.shortcutTakesAll ? start : next), next);
      return start;
    }, end);
  }

  function build(node: Pattern, next: Vertex): Vertex | undefined {
    count();
    switch (node.kind) {
      case 'leaf': {
        const queue = input.queueOf(node.id);
        return queue === undefined ? undefined : takeVertex(node, node.id, queue, next);
      }
      case 'options':
        return shortcutVertex(node, next);
      case 'optional': {
        const before = usefulLeaves;
        const child = build(node.child, next);
        return child && usefulLeaves > before ? fork([child, next]) : next;
      }
      case 'sequence':
        return node.children.reduceRight<Vertex | undefined>((rest, child) => rest && build(child, rest), next);
      case 'either': {
        const successors = node.children.flatMap((child, index) => {
          const successor = build(child, next);
          return successor ? [fork([successor], { kind: 'branch', node, index })] : [];
        });
        return successors.length > 0 ? fork(successors) : undefined;
      }
      case 'repeat': {
        const again: Vertex = { next: [next], reach: next.reach | reachOf(node.child) };
        const child = build(node.child, again);
        if (!child) return undefined;
        const turn = fork([child], { kind: 'turn', node });
        again.next.unshift(turn);
        return turn;
      }
    }
  }

  return build(pattern, fork([]));
}
