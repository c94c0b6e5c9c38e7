import { itemAt } from './lists.js';

const MAX_WORD_LENGTH = 60;

/** The edit distance between two words. Swapping two adjacent letters counts as one edit. */
function editDistance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = itemAt(previous, j - 1) + Number(a[i - 1] !== b[j - 1]);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const added = Math.min(itemAt(previous, j), itemAt(row, j - 1)) + 1;
      row.push(Math.min(replaced, added, swapped ? itemAt(twoBack, j - 2) + 1 : Infinity));
    }
    twoBack = previous;
    previous = row;
  }
  return itemAt(previous, b.length);
}

const normalize = (word: string): string => word.replace(/^-+/, '').toLowerCase();

/** The candidate that `word` is most likely a typo of, if any is close. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = normalize(word);
  if (typed.length > MAX_WORD_LENGTH) return undefined;
  let best: string | undefined;
  let bound = Math.floor((typed.length + 1) / 3) + (typed.length > 2 ? 1 : 0.5);
  for (const candidate of candidates) {
    const known = normalize(candidate);
    if (candidate === word || Math.abs(known.length - typed.length) >= bound) continue;
    const distance = editDistance(typed, known);
    if (distance >= Math.min(bound, known.length)) continue;
    best = candidate;
    bound = distance;
  }
  return best;
}

/** Returns ` Did you mean "x"?` to append to a message, or an empty string. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const suggestion = suggest(word, candidates);
  return suggestion === undefined ? '' : ` Did you mean "${suggestion}"?`;
}
