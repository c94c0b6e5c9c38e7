import {
  COMMENT,
  escaped,
  expansion,
  quotedBy,
  Scanner,
  skipped,
  SPACE,
  withoutPrompts,
  type ScanRule,
} from './scanner.js';
import type { Shell, SplitLine } from './shell.js';

const NEEDS_NO_QUOTES = /^[\p{L}\p{N}_@%+:,./-][\p{L}\p{M}\p{N}_@%+=:,./-]*$/u;

/** Unquoted as the first word, these would set a variable, name a job or start a statement. */
const NOT_A_PROGRAM = /^\w+\+?=|%|^(?:case|do|done|elif|else|esac|fi|for|function|if|select|then|time|until|while)$/;

const singleQuoted = (text: string): string => `'${text.replaceAll("'", String.raw`'\''`)}'`;

/** In `--name=value`, only the value is quoted. */
function quoteWord(word: string): string {
  if (NEEDS_NO_QUOTES.test(word)) return word;
  const flag = /^--?[\w-]+=/.exec(word)?.[0] ?? '';
  return flag + singleQuoted(word.slice(flag.length));
}

/** Writes a command line for sh, bash and zsh. */
export function quotePosix(words: readonly string[]): string {
  return words
    .map((word, index) => (index === 0 && NOT_A_PROGRAM.test(word) ? singleQuoted : quoteWord)(word))
    .join(' ');
}

/** `$ `, `(venv) ada@host:~/src$ `, `[ada@host src]# `, `ada@host src % ` and similar prompts. */
const PROMPT =
  /^(?:\([\w.-]+\) )?(?:\[[^\]\n]*\]|[\w.-]+@[\w.-]+(?::[^\s$#']*| [^\s']+ (?=%))?|\w+-[\d.]+)?[$%#>❯][ \u00A0]+/;
const COMMENT_LINES = /^(?:\s*#[^\n]*(?<!\\\r?)\n)+(?=\s*\S)/;

const CONTINUATION = skipped(/\\\r?\n/y);
const EXPANSIONS = [
  expansion(/\$(?:[a-z_]\w*|[\d@*#?$!-]|\{[^}]*\}?)/iy, 'variable'),
  expansion(/\$\([^)]*\)*|`[^`]*`?/y, 'expression'),
];

const C_ESCAPES: readonly ScanRule[] = [
  [
    /\\([abefnrtv])/y,
    (scanner, _, letter = '') => scanner.add('\x07\b\x1B\f\n\r\t\v'.charAt('abefnrtv'.indexOf(letter))),
  ],
  [
    /\\(?:x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U000[\da-fA-F]{5})/y,
    (scanner, text) => scanner.add(String.fromCodePoint(parseInt(text.slice(2), 16))),
  ],
  [/\\[0-7]{1,3}/y, (scanner, text) => scanner.add(String.fromCharCode(parseInt(text.slice(1), 8)))],
  escaped(/\\([\\'"?])/y),
];

const RULES: readonly ScanRule[] = [
  CONTINUATION,
  SPACE,
  COMMENT,
  escaped(/\\([^])/y),
  quotedBy(/'([^']*)('?)/y, []),
  quotedBy(/\$'((?:[^'\\]+|\\[^]?)*)('?)/y, C_ESCAPES),
  quotedBy(/"((?:[^"\\]+|\\[^]?)*)("?)/y, [CONTINUATION, escaped(/\\([$`"\\])/y), ...EXPANSIONS]),
  ...EXPANSIONS,
  [/(?:(?<!\S)\d(?=[<>])|[|&;<>()\n])[^]*/y, (scanner, rest) => scanner.endCommand(rest)],
  [/~/y, (scanner, text) => (scanner.word === undefined ? scanner.addExpansion('variable', text) : scanner.add(text))],
  expansion(/[*?]|\[(?=[^\s[\]]+\])|\{(?=[^\s{}'"]*\})(?=[^{}]*?(?:,|\.\.))/y, 'glob'),
];

/** Splits a line as sh, bash and zsh do, without expanding anything. */
export function splitPosix(line: string): SplitLine {
  return new Scanner().scan(withoutPrompts(line.replace(COMMENT_LINES, ''), PROMPT, /\n> /g), RULES).finish();
}

export const posix: Shell = { quote: quotePosix, split: splitPosix, canPass: (word) => !word.includes('\0') };
