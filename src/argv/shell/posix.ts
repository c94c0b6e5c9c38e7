import { COMMENT, escaped, kept, quotedBy, Scanner, skipped, SPACE, withoutPrompts, type Rule } from './scanner.js';
import type { Shell, SplitLine } from './shell.js';

const PLAIN = /^[\p{L}\p{N}_@%+:,./-][\p{L}\p{M}\p{N}_@%+=:,./-]*$/u;

/** As a first word, these would set a variable, name a job or start a statement. */
const NO_PROGRAM = /^\w+\+?=|%|^(?:case|do|done|elif|else|esac|fi|for|function|if|select|then|time|until|while)$/;

const singleQuoted = (text: string): string => `'${text.replaceAll("'", String.raw`'\''`)}'`;

/** One word for sh, bash and zsh. In `--name=value`, only the value gets the quotes. */
export function quotePosixWord(word: string): string {
  if (PLAIN.test(word)) return word;
  const flag = /^--?[\w-]+=/.exec(word)?.[0] ?? '';
  return flag + singleQuoted(word.slice(flag.length));
}

export function quotePosix(words: readonly string[]): string {
  return words.map((word, at) => (at === 0 && NO_PROGRAM.test(word) ? singleQuoted : quotePosixWord)(word)).join(' ');
}

/** `$ `, `(venv) ada@host:~/src$ `, `[ada@host src]# `, `ada@host src % ` and their like. */
const PROMPT =
  /^(?:\([\w.-]+\) )?(?:\[[^\]\n]*\]|[\w.-]+@[\w.-]+(?::[^\s$#']*| [^\s']+ (?=%))?|\w+-[\d.]+)?[$%#>❯][ \u00A0]+/;
const COMMENT_LINES = /^(?:\s*#[^\n]*(?<!\\\r?)\n)+(?=\s*\S)/;

const CONTINUATION = skipped(/\\\r?\n/y);
const EXPANSIONS = [
  kept(/\$(?:[a-z_]\w*|[\d@*#?$!-]|\{[^}]*\}?)/iy, 'variable'),
  kept(/\$\([^)]*\)*|`[^`]*`?/y, 'expression'),
];

const C_ESCAPES: readonly Rule[] = [
  [/\\([abefnrtv])/y, (out, _, letter = '') => out.add('\x07\b\x1B\f\n\r\t\v'.charAt('abefnrtv'.indexOf(letter)))],
  [
    /\\(?:x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U000[\da-fA-F]{5})/y,
    (out, text) => out.add(String.fromCodePoint(parseInt(text.slice(2), 16))),
  ],
  [/\\[0-7]{1,3}/y, (out, text) => out.add(String.fromCharCode(parseInt(text.slice(1), 8)))],
  escaped(/\\([\\'"?])/y),
];

const RULES: readonly Rule[] = [
  CONTINUATION,
  SPACE,
  COMMENT,
  escaped(/\\([^])/y),
  quotedBy(/'([^']*)('?)/y, []),
  quotedBy(/\$'((?:[^'\\]+|\\[^]?)*)('?)/y, C_ESCAPES),
  quotedBy(/"((?:[^"\\]+|\\[^]?)*)("?)/y, [CONTINUATION, escaped(/\\([$`"\\])/y), ...EXPANSIONS]),
  ...EXPANSIONS,
  [/(?:(?<!\S)\d(?=[<>])|[|&;<>()\n])[^]*/y, (out, rest) => out.endCommand(rest)],
  [/~/y, (out, text) => (out.word === undefined ? out.keep('variable', text) : out.add(text))],
  kept(/[*?]|\[(?=[^\s[\]]+\])|\{(?=[^\s{}'"]*\})(?=[^{}]*?(?:,|\.\.))/y, 'glob'),
];

/** Reads a line as sh, bash and zsh do, and replaces nothing. */
export function splitPosix(line: string): SplitLine {
  return new Scanner().scan(withoutPrompts(line.replace(COMMENT_LINES, ''), PROMPT, /\n> /g), RULES).finish();
}

export const posix: Shell = { quote: quotePosix, split: splitPosix, carries: (word) => !word.includes('\0') };
