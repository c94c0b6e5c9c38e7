import { suggest } from '../model/suggest.js';

const MAX_COMPARISONS = 20_000;

/** Returns a `suggest` with a fixed budget, because comparing every pair of words in a huge text would take minutes. */
export function createSuggester(candidates: readonly string[]): (word: string) => string | undefined {
  let budget = MAX_COMPARISONS;
  return (word) => ((budget -= candidates.length) < 0 ? undefined : suggest(word, candidates));
}
