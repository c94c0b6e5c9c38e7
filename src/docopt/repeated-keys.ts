import type { Pattern } from '../model/pattern.js';

/** The key that represents `[options]`. It cannot clash, because no word of a usage line is empty. */
export const SHORTCUT_KEY = '';

/**
 * Finds the keys that can occur twice in one command line, which docopt turns into lists and counts.
 * docopt expands every combination of alternatives to find them, but one walk of the tree is enough.
 */
export function repeatedKeys(pattern: Pattern, keyOf: (id: string) => string): Set<string> {
  const repeated = new Set<string>();
  const seen = new Set<string>();
  const seenInOrder: string[] = [];

  function markSeen(key: string): void {
    if (seen.has(key)) return;
    seen.add(key);
    seenInOrder.push(key);
  }

  function visit(node: Pattern, inRepeat: boolean): void {
    if (node.kind === 'leaf' || node.kind === 'options') {
      const key = node.kind === 'leaf' ? keyOf(node.id) : SHORTCUT_KEY;
      if (inRepeat || seen.has(key)) repeated.add(key);
      markSeen(key);
    } else if (node.kind === 'either') {
      const start = seenInOrder.length;
      const inBranches = node.children.map((branch) => {
        visit(branch, inRepeat);
        const keys = seenInOrder.splice(start);
        for (const key of keys) seen.delete(key);
        return keys;
      });
      if (node !== pattern) for (const keys of inBranches) keys.forEach(markSeen);
    } else if (node.kind === 'sequence') for (const child of node.children) visit(child, inRepeat);
    else visit(node.child, inRepeat || node.kind === 'repeat');
  }

  visit(pattern, false);
  return repeated;
}
