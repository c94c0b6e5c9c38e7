import { itemAt } from './lists.js';

const LONGEST_WORD = 60;

/** Edits from one word to the other, where swapping two neighbours is one edit. */
function editDistance(a: string, b: string): number {
  let [twoBack, previous]: [number[], number[]] = [[], Array.from({ length: b.length + 1 }, (_, at) => at)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = itemAt(previous, j - 1) + Number(a[i - 1] !== b[j - 1]);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const added = Math.min(itemAt(previous, j), itemAt(row, j - 1)) + 1;
      row.push(Math.min(replaced, added, swapped ? itemAt(twoBack, j - 2) + 1 : Infinity));
    }
    [twoBack, previous] = [previous, row];
  }
  return itemAt(previous, b.length);
}

const bare = (word: string): string => word.replace(/^-+/, '').toLowerCase();

/** The candidate that `word` is most likely a slip for, if any is close. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = bare(word);
  if (typed.length > LONGEST_WORD) return undefined;
  let best: string | undefined;
  let bound = Math.floor((typed.length + 1) / 3) + (typed.length > 2 ? 1 : 0.5);
  for (const candidate of candidates) {
    const known = bare(candidate);
    if (candidate === word || Math.abs(known.length - typed.length) >= bound) continue;
    const distance = editDistance(typed, known);
    if (distance < Math.min(bound, known.length)) [best, bound] = [candidate, distance];
  }
  return best;
}

/** ` Did you mean "x"?` for the end of an author's message, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const suggestion = suggest(word, candidates);
  return suggestion === undefined ? '' : ` Did you mean "${suggestion}"?`;
}
