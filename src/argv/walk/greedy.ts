import type { Pattern } from '../../model/pattern.js';
import { WalkCursor } from './cursor.js';
import type { WalkStep, WalkInput } from './input.js';

/**
 * docopt's own algorithm: each part takes all that it can without backtracking, and the alternative that took the most
 * wins. Returns the steps if they consume the whole input.
 */
export function walkGreedily(pattern: Pattern, input: WalkInput): WalkStep[] | undefined {
  const cursor = new WalkCursor(input);
  const total = input.sizes.reduce((sum, size) => sum + size, 0);

  function visitEither(node: Pattern, branches: readonly Pattern[]): boolean {
    const start = cursor.steps.length;
    let best: WalkStep[] | undefined;
    let max = -1;
    for (const [index, branch] of branches.entries()) {
      cursor.add({ kind: 'branch', node, index });
      const taken = visit(branch) ? cursor.taken : -1;
      if (taken === total) return true;
      const steps = cursor.rewind(start);
      if (taken > max) {
        best = steps;
        max = taken;
      }
    }
    if (best) cursor.replay(best);
    return best !== undefined;
  }

  function visitRepeat(node: Pattern, child: Pattern): boolean {
    for (let turns = 0; ; turns++) {
      const { taken, steps } = cursor;
      const start = steps.length;
      cursor.add({ kind: 'turn', node });
      const matched = visit(child);
      if (matched && cursor.taken > taken) continue;
      cursor.rewind(start);
      return matched || turns > 0;
    }
  }

  function visit(node: Pattern): boolean {
    cursor.count();
    switch (node.kind) {
      case 'leaf':
        return cursor.take(node, node.id);
      case 'options':
        cursor.takeShortcut(node);
        return true;
      case 'optional':
        visit(node.child);
        return true;
      case 'sequence': {
        const start = cursor.steps.length;
        if (node.children.every(visit)) return true;
        if (cursor.steps.length > start) cursor.rewind(start);
        return false;
      }
      case 'either':
        return visitEither(node, node.children);
      case 'repeat':
        return visitRepeat(node, node.child);
    }
  }

  return visit(pattern) && cursor.taken === total ? cursor.steps : undefined;
}
