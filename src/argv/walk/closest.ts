import { addTo, itemAt } from '../../model/lists.js';
import type { Pattern } from '../../model/pattern.js';
import { targetOf, type ScopeIndex } from '../../model/spec-index.js';
import type { Target } from '../../model/spec.js';
import { isCommand, isInformational, isOption } from '../../model/targets.js';
import { WalkCursor } from './cursor.js';
import type { WalkStep, WalkInput } from './input.js';

export interface ClosestWalk {
  readonly steps: readonly WalkStep[];
  /** How many items of each queue it took. */
  readonly used: readonly number[];
  /** The commands that some usage line would have accepted, keyed by the number of positional words before them. */
  readonly expected: ReadonlyMap<number, readonly string[]>;
}

// A command is the best evidence of which usage line was meant. A positional accepts any word, so it is the weakest.
const matchScore = (target: Target): number => (isCommand(target) ? 6 : isOption(target) ? 4 : 1);
const missPenalty = (target: Target): number => (isInformational(target) ? 100 : isCommand(target) ? 3 : 1);

/** A greedy walk that never fails. It records what is missing, and keeps the alternative that came closest. */
export function walkClosest(pattern: Pattern, input: WalkInput, index: ScopeIndex): ClosestWalk {
  const cursor = new WalkCursor(input);
  const expected = new Map<number, string[]>();
  const miss = (node: Pattern): void => cursor.add({ kind: 'missing', node, wordsTaken: itemAt(cursor.used, 0) });
  const since = (start: number): WalkStep[] => {
    cursor.count(cursor.steps.length - start);
    return cursor.steps.slice(start);
  };

  /** An optional part is kept if it is complete, or if an option or a command shows that it was intended. */
  function isWorthKeeping(steps: readonly WalkStep[], firstTurn: boolean): boolean {
    const taken = steps.flatMap((step) => (step.kind === 'take' ? [targetOf(index, step.id)] : []));
    const isWhole = !steps.some(({ kind }) => kind === 'missing');
    return taken.some((target) => isWhole || !firstTurn || matchScore(target) > 1);
  }

  function visitEither(node: Pattern, branches: readonly Pattern[]): number {
    const start = cursor.steps.length;
    const taken = cursor.taken;
    let best: { steps: WalkStep[]; score: number; tookAny: boolean } | undefined;
    for (const [at, branch] of branches.entries()) {
      cursor.add({ kind: 'branch', node, index: at });
      const score = visit(branch);
      const tookAny = cursor.taken > taken;
      const steps = cursor.rewind(start);
      if (!best || score > best.score) best = { steps, score, tookAny };
    }
    if (best && (best.tookAny || best.score === 0)) cursor.replay(best.steps);
    else miss(node);
    return best?.score ?? 0;
  }

  function visitRepeat(node: Pattern, child: Pattern): number {
    for (let total = 0, turns = 0; ; turns++) {
      const start = cursor.steps.length;
      const taken = cursor.taken;
      cursor.add({ kind: 'turn', node });
      const score = visit(child);
      if (turns > 0 && !isWorthKeeping(since(start), false)) {
        cursor.rewind(start);
        return total;
      }
      total += score;
      if (cursor.taken === taken) return total;
    }
  }

  function visit(node: Pattern): number {
    cursor.count();
    const start = cursor.steps.length;
    const taken = cursor.taken;
    switch (node.kind) {
      case 'leaf': {
        const target = targetOf(index, node.id);
        if (cursor.take(node, node.id)) return matchScore(target);
        if (isCommand(target) && target.name !== '--') addTo(expected, itemAt(cursor.used, 0), target.name);
        miss(node);
        return -missPenalty(target);
      }
      case 'options':
        cursor.takeShortcut(node);
        return 4 * (cursor.taken - taken);
      case 'optional': {
        const score = visit(node.child);
        if (isWorthKeeping(since(start), true)) return score;
        cursor.rewind(start);
        return 0;
      }
      case 'sequence':
        return node.children.reduce((sum, child) => sum + visit(child), 0);
      case 'either':
        return visitEither(node, node.children);
      case 'repeat':
        return visitRepeat(node, node.child);
    }
  }

  visit(pattern);
  return { steps: cursor.steps, used: cursor.used, expected };
}
