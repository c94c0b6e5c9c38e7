import { suggest } from '../model/suggest.js';

const MOST_COMPARISONS = 20_000;

/** `suggest` for many words. It gives up on a huge text, where comparing all with all would take minutes. */
export function hinter(candidates: readonly string[]): (word: string) => string | undefined {
  let left = MOST_COMPARISONS;
  return (word) => ((left -= candidates.length) < 0 ? undefined : suggest(word, candidates));
}
