// On Windows a program receives its command line as one text, and its C runtime splits that into words.

import { Scanner } from './scanner.js';
import type { SplitLine } from './shell.js';

/** Encloses a word in double quotes. Backslashes are special only before a quote, so only those are doubled. */
export const quoteForRuntime = (word: string, escapedQuote = '\\"'): string =>
  `"${word.replace(/(?<!\\)(\\*)("|$)/g, (_, slashes: string, quote: string) => slashes + slashes + (quote && escapedQuote))}"`;

/** Splits as the C runtime does: before a quote, each pair of backslashes is one, and an odd one escapes the quote. */
export function splitAsRuntime(text: string, scanner = new Scanner()): SplitLine {
  let openAt: number | undefined;
  for (const { 0: part, 1: slashes, 2: quotes, index } of text.matchAll(/(\\*)("+)|\\+|[^]/g)) {
    if (slashes === undefined || quotes === undefined) {
      if (openAt === undefined && /[ \t]/.test(part)) scanner.endWord();
      else scanner.add(part);
      continue;
    }
    const isEscaped = slashes.length % 2;
    scanner.add(slashes.slice(0, slashes.length >> 1) + '"'.repeat(isEscaped));
    for (let left = quotes.length - isEscaped; left > 0; left--) {
      if (openAt === undefined) openAt = index;
      else if (left === 1) openAt = undefined;
      else {
        // Inside quotes, a doubled quote is a literal one.
        scanner.add('"');
        left--;
      }
    }
  }
  if (openAt !== undefined) scanner.report('unclosed-quote', text.slice(openAt));
  return scanner.finish();
}
