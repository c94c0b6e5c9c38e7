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
import type { Shell } from './shell.js';

/** PowerShell splits an unquoted single-dash word at a dot or a colon, even for a native program. */
const NEEDS_NO_QUOTES = /^(?:-[\w=/-]*|(?:--)?[\p{L}\p{N}_./\\][\p{L}\p{M}\p{N}_+=:./\\-]*)$/u;

/** A first word that runs a program without the call operator `&`. It is neither a number nor a keyword. */
const PROGRAM =
  /^(?!(?:begin|break|catch|class|clean|continue|data|define|do|else|end|enum|exit|filter|finally|for|foreach|from|function|if|param|parallel|process|return|sequence|switch|throw|trap|try|until|using|var|while|workflow|configuration)$)(?:[a-z_/\\]|\.\.?[/\\])/i;

/** PowerShell treats typographic quotes as plain ones. */
const quoteWord = (word: string): string =>
  NEEDS_NO_QUOTES.test(word) ? word : `'${word.replace(/['‘-‛]/g, '$&$&')}'`;

function quote(words: readonly string[]): string {
  const [first, ...rest] = words.map(quoteWord);
  if (first === undefined) return '';
  return [PROGRAM.test(first) ? first : `& ${first.startsWith("'") ? first : `'${first}'`}`, ...rest].join(' ');
}

const PROMPT = /^(?:\([\w.-]+\) )?(?:PS(?: [^>\n]*)?)?> ?/;

const BACKTICKS: readonly ScanRule[] = [
  [
    /`([0abefnrtv])/y,
    (scanner, _, letter = '') => scanner.add('\0\x07\b\x1B\f\n\r\t\v'.charAt('0abefnrtv'.indexOf(letter))),
  ],
  [/`u\{([\da-fA-F]{1,5})\}/y, (scanner, _, digits = '') => scanner.add(String.fromCodePoint(parseInt(digits, 16)))],
  escaped(/`([^])/y),
];
const EXPANSIONS = [
  expansion(/\$(?:\w+(?::\w+)?|[$?^]|\{[^}]*\}?)/y, 'variable'),
  expansion(/\$\([^)]*\)*/y, 'expression'),
];

const STRINGS = [
  quotedBy(/['‘-‛]((?:[^'‘-‛]+|['‘-‛]{2})*)(['‘-‛]?)/y, [escaped(/['‘-‛](.)/y)]),
  quotedBy(/["“-„]((?:[^"“-„`]+|["“-„]{2}|`[^]?)*)(["“-„]?)/y, [...BACKTICKS, escaped(/["“-„](.)/y), ...EXPANSIONS]),
];

/** If a word starts with a quoted string, the word ends where the string does. */
const endingWord = ([pattern, read]: ScanRule): ScanRule => [
  pattern,
  (scanner, ...found) => {
    const startsWord = scanner.word === undefined;
    read(scanner, ...found);
    if (startsWord) scanner.endWord();
  },
];

const RULES: readonly ScanRule[] = [
  skipped(/(?<=\s)`\r?\n/y),
  SPACE,
  COMMENT,
  ...BACKTICKS,
  ...STRINGS.map(endingWord),
  ...EXPANSIONS,
  [/(?:(?<!\S)[\d*]?[<>]|[|&;\n])[^]*/y, (scanner, rest) => scanner.endCommand(rest)],
  expansion(/(?<!\S)(?:@\w+|~(?![^\s/\\]))/y, 'variable'),
  expansion(/@?(?:\([^)]*\)*|\{[^}]*\}*)|[)}]|(?<!\S)--%(?!\S)/y, 'expression'),
];

/** PowerShell 7.3 and later. Older ones drop empty words and double quotes, however they are written. */
export const powershell: Shell = {
  quote,
  split: (line) => new Scanner().scan(withoutPrompts(line, PROMPT, /\n>> /g).replace(/^\s*& */, ''), RULES).finish(),
  // PowerShell consumes its stop-parsing token --% even when it is quoted.
  canPass: (word) => word !== '--%' && !word.includes('\0'),
};
