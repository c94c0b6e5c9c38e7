import type { Pattern } from '../../model/pattern.js';
import type { WalkStep, Supply } from './supply.js';

/** A point in a pattern, with the ways on from it, the preferred one first. The end has none. */
export interface Point {
  readonly take?: { readonly node: Pattern; readonly id: string; readonly queue: number };
  readonly step?: WalkStep;
  readonly next: Point[];
  /** One bit for each queue that can still be drawn on from here. */
  reach: bigint;
  /** The states in which a search has been here. */
  visited?: Set<string>;
}

export const queueBit = (queue: number): bigint => 1n << BigInt(queue);

const fork = (next: Point[], step?: WalkStep): Point => ({
  step,
  next,
  reach: next.reduce((bits, { reach }) => bits | reach, 0n),
});

/** The pattern as a graph, less the parts that this supply cannot match. Nothing where no way is left. */
export function buildGraph(pattern: Pattern, supply: Supply, count: (steps?: number) => void): Point | undefined {
  /** Only what draws on a queue that must be used up is worth an optional part. */
  let usefulLeaves = 0;

  function takePoint(node: Pattern, id: string, queue: number, next: Point): Point {
    if (!supply.spare?.has(queue)) usefulLeaves++;
    return { take: { node, id, queue }, next: [next], reach: next.reach | queueBit(queue) };
  }

  function reachOf(node: Pattern): bigint {
    count();
    if (node.kind === 'options') return supply.shortcut.reduce((bits, { queue }) => bits | queueBit(queue), 0n);
    if ('child' in node) return reachOf(node.child);
    if ('children' in node) return node.children.reduce((bits, child) => bits | reachOf(child), 0n);
    const queue = supply.queueOf(node.id);
    return queue === undefined ? 0n : queueBit(queue);
  }

  function shortcutPoint(node: Pattern, end: Point): Point {
    count(supply.shortcut.length);
    return supply.shortcut.reduceRight((next, { id, queue }) => {
      if (supply.spare?.has(queue)) return next;
      const start: Point = { next: [], reach: next.reach | queueBit(queue) };
      start.next.push(takePoint(node, id, queue, supply.shortcutTakesAll ? start : next), next);
      return start;
    }, end);
  }

  function build(node: Pattern, next: Point): Point | undefined {
    count();
    switch (node.kind) {
      case 'leaf': {
        const queue = supply.queueOf(node.id);
        return queue === undefined ? undefined : takePoint(node, node.id, queue, next);
      }
      case 'options':
        return shortcutPoint(node, next);
      case 'optional': {
        const before = usefulLeaves;
        const child = build(node.child, next);
        return child && usefulLeaves > before ? fork([child, next]) : next;
      }
      case 'sequence':
        return node.children.reduceRight<Point | undefined>((rest, child) => rest && build(child, rest), next);
      case 'either': {
        const ways = node.children.flatMap((child, index) => {
          const way = build(child, next);
          return way ? [fork([way], { kind: 'branch', node, index })] : [];
        });
        return ways.length > 0 ? fork(ways) : undefined;
      }
      case 'repeat': {
        const again: Point = { next: [next], reach: next.reach | reachOf(node.child) };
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
