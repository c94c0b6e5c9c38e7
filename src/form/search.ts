import { memoize } from '../model/memoize.js';
import type { Target } from '../model/spec.js';
import { isArgument } from '../model/targets.js';
import { labelOf } from './labels.js';
import { flatten, type ViewNode } from './view.js';

const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

const searchedText = memoize((target: Target): string =>
  plain([labelOf(target), target.help, ...(isArgument(target) ? target.flags : [])].join(' ')),
);

/** Matches the nodes whose label, flags or help contain every word of the query, ignoring case and accents. */
export function searchFilter(query: string): (node: ViewNode) => boolean {
  const words = plain(query).split(/\s+/).filter(Boolean);
  const fits = (target: Target): boolean => words.every((word) => searchedText(target).includes(word));
  return (node) =>
    flatten([node]).some((inner) =>
      inner.kind === 'choice' ? inner.branches.some(({ targets }) => targets.some(fits)) : fits(inner.target),
    );
}
