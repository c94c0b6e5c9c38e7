import { Scanner, withoutPrompts, type ScanRule } from './scanner.js';
import type { Shell, SplitLine } from './shell.js';

// A line is parsed twice: first by cmd, which handles carets and operators, and then by the program's C runtime.

const NEEDS_NO_QUOTES = /^[\p{L}\p{M}\p{N}_@+=:,./\\-]+$/u;
/** cmd also ends a program's name at a slash, a comma or an equals sign. */
const PROGRAM_NEEDS_NO_QUOTES = /^[\w.][\w.:\\-]*$/;

function inQuotes(text: string): string {
  // To the C runtime, backslashes are special only before a double quote.
  const quoted = `"${text.replace(/(?<!\\)\\*(?:"|$)/g, (run) => run.replace(/./g, '\\$&'))}"`;
  // cmd does not understand \" and would lose track of what is quoted, so carets hide every quote from it.
  return text.includes('"') ? quoted.replace(/["^&|<>()]/g, '^$&') : quoted;
}

function quoteWord(word: string, index: number): string {
  if ((index === 0 ? PROGRAM_NEEDS_NO_QUOTES : NEEDS_NO_QUOTES).test(word)) return word;
  // A line break would start another command. cmd expands %NAME% even inside quotes, so each % stays outside them:
  // the name then starts with a quote, and no variable has such a name.
  return word.replace(/[\r\n]+/g, ' ').replace(/[^%]+|^$/g, inQuotes);
}

const PROMPT = /^(?:\([\w.-]+\) )?(?:[a-z]:\\[^<>|"\n]*(?<! ))?>/i;
const VARIABLE = /%[a-z_][^\s%^"]*%/gi;

/** These rules produce a single word, which is the command line that cmd hands to the program. */
const CMD_RULES: readonly ScanRule[] = [
  [/"[^"\n]*"?/y, (scanner, text) => scanner.add(text)],
  [/\^(?:\r?\n)?([^]?)/y, (scanner, _, next = '') => scanner.add(next)],
  [/(?:(?<!\S)\d(?=[<>])|[|&<>\n])[^]*/y, (scanner, rest) => scanner.endCommand(rest)],
];

/** Splits as the C runtime does: before a quote, each pair of backslashes is one, and an odd one escapes the quote. */
function splitAsRuntime(text: string, scanner: Scanner): void {
  let openAt: number | undefined;
  for (const { 0: part, 1: slashes, 2: quotes, index } of text.matchAll(/(\\*)("+)|\\+|[^]/g)) {
    if (slashes === undefined || quotes === undefined) {
      if (openAt === undefined && /[ \t\r\u00A0]/.test(part)) scanner.endWord();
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
}

function split(line: string): SplitLine {
  const text = withoutPrompts(line, PROMPT, /\nMore\? /g);
  const { words, problems } = new Scanner().scan(text, CMD_RULES).finish();
  const scanner = new Scanner();
  for (const [variable] of text.matchAll(VARIABLE)) scanner.report('variable', variable);
  splitAsRuntime(words.join(''), scanner);
  const program = scanner.finish();
  return { words: program.words, problems: [...program.problems, ...problems] };
}

/** cmd.exe at its prompt, for a program that reads its line as Microsoft's C runtime does. */
export const cmd: Shell = {
  quote: (words) => words.map(quoteWord).join(' '),
  split,
  canPass: (word) => !/[\0\r\n]/.test(word),
};
