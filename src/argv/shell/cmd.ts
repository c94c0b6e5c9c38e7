import { Scanner, withoutPrompts, type Rule } from './scanner.js';
import type { Shell, SplitLine } from './shell.js';

// A line is read twice: by cmd, which knows carets and operators, and then by the program's C runtime.

const PLAIN = /^[\p{L}\p{M}\p{N}_@+=:,./\\-]+$/u;
/** cmd ends a program's name at a slash, a comma or an equals sign too. */
const PLAIN_PROGRAM = /^[\w.][\w.:\\-]*$/;

function inQuotes(text: string): string {
  // To the C runtime, backslashes are special only before a double quote.
  const quoted = `"${text.replace(/(?<!\\)\\*(?:"|$)/g, (run) => run.replace(/./g, '\\$&'))}"`;
  // cmd knows no \", and would lose track of what is quoted. So it gets to see no quotes at all.
  return text.includes('"') ? quoted.replace(/["^&|<>()]/g, '^$&') : quoted;
}

function quoteWord(word: string, at: number): string {
  if ((at === 0 ? PLAIN_PROGRAM : PLAIN).test(word)) return word;
  // A line break would start another command. No quotes hide a %, but no variable's name starts with a quote.
  return word.replace(/[\r\n]+/g, ' ').replace(/[^%]+|^$/g, inQuotes);
}

const PROMPT = /^(?:\([\w.-]+\) )?(?:[a-z]:\\[^<>|"\n]*(?<! ))?>/i;
const VARIABLE = /%[a-z_][^\s%^"]*%/gi;

/** Gives one word: what cmd hands to the program. */
const CMD_RULES: readonly Rule[] = [
  [/"[^"\n]*"?/y, (out, text) => out.add(text)],
  [/\^(?:\r?\n)?([^]?)/y, (out, _, next = '') => out.add(next)],
  [/(?:(?<!\S)\d(?=[<>])|[|&<>\n])[^]*/y, (out, rest) => out.endCommand(rest)],
];

/** Backslashes before a quote stand for half as many, and an odd one makes the quote an ordinary character. */
function splitAsRuntime(text: string, out: Scanner): void {
  let openAt: number | undefined;
  for (const { 0: part, 1: slashes, 2: quotes, index } of text.matchAll(/(\\*)("+)|\\+|[^]/g)) {
    if (slashes === undefined || quotes === undefined) {
      if (openAt === undefined && /[ \t\r\u00A0]/.test(part)) out.endWord();
      else out.add(part);
      continue;
    }
    const isEscaped = slashes.length % 2;
    out.add(slashes.slice(0, slashes.length >> 1) + '"'.repeat(isEscaped));
    for (let left = quotes.length - isEscaped; left > 0; left--) {
      if (openAt === undefined) openAt = index;
      else if (left === 1) openAt = undefined;
      else {
        // Inside quotes, two stand for one.
        out.add('"');
        left--;
      }
    }
  }
  if (openAt !== undefined) out.note('unclosed-quote', text.slice(openAt));
}

function split(line: string): SplitLine {
  const text = withoutPrompts(line, PROMPT, /\nMore\? /g);
  const { words, problems } = new Scanner().scan(text, CMD_RULES).finish();
  const out = new Scanner();
  for (const [variable] of text.matchAll(VARIABLE)) out.note('variable', variable);
  splitAsRuntime(words.join(''), out);
  const program = out.finish();
  return { words: program.words, problems: [...program.problems, ...problems] };
}

/** cmd.exe at its prompt, for a program that reads its line as Microsoft's C runtime does. */
export const cmd: Shell = {
  quote: (words) => words.map(quoteWord).join(' '),
  split,
  carries: (word) => !/[\0\r\n]/.test(word),
};
