import { memoize } from '../../model/memoize.js';
import type { Pattern } from '../../model/pattern.js';
import { childrenOf, isNullable, optional, sequence } from '../../model/pattern-tree.js';

export const NOTHING = sequence([]);

/** A string that is the same for equal patterns. */
export const signature: (node: Pattern) => string = memoize((node: Pattern) =>
  node.kind === 'leaf' ? JSON.stringify(node.id) : `${node.kind}(${childrenOf(node).map(signature).join()})`,
);

/** The id that all leaves of the pattern share, or `null`. */
export const soleId: (node: Pattern) => string | null = memoize((node: Pattern) => {
  if (node.kind === 'leaf') return node.id;
  const [first = null, ...rest] = childrenOf(node).map(soleId);
  return rest.every((id) => id === first) ? first : null;
});

export const hasRepeat = (node: Pattern): boolean => node.kind === 'repeat' || childrenOf(node).some(hasRepeat);

export const makeNullable = (node: Pattern): Pattern => (isNullable(node) ? node : optional(node));
