import { memoize } from '../../model/memoize.js';
import type { Pattern } from '../../model/pattern.js';
import { childrenOf, isNullable, optional, sequence } from '../../model/pattern-tree.js';

export const NOTHING = sequence([]);

/** A text that is the same for equal patterns. */
export const signature: (node: Pattern) => string = memoize((node: Pattern) =>
  node.kind === 'leaf' ? JSON.stringify(node.id) : `${node.kind}(${childrenOf(node).map(signature).join()})`,
);

/** The id of the one argument or command that all of the pattern is about, or `null`. */
export const soleId: (node: Pattern) => string | null = memoize((node: Pattern) => {
  if (node.kind === 'leaf') return node.id;
  const [first = null, ...rest] = childrenOf(node).map(soleId);
  return rest.every((id) => id === first) ? first : null;
});

export const hasRepeat = (node: Pattern): boolean => node.kind === 'repeat' || childrenOf(node).some(hasRepeat);

export const orNothing = (node: Pattern): Pattern => (isNullable(node) ? node : optional(node));
