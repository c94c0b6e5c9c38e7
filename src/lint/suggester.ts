import { suggest } from '../model/suggest.js';

const MAX_COMPARISONS = 20_000;

/** `suggest` for many words. It gives up on a huge text, where comparing all with all would take minutes. */
export function createSuggester(candidates: readonly string[]): (word: string) => string | undefined {
  let budget = MAX_COMPARISONS;
  return (word) => ((budget -= candidates.length) < 0 ? undefined : suggest(word, candidates));
}
