import { COMMENT, escaped, kept, quotedBy, Scanner, skipped, SPACE, withoutPrompts, type Rule } from './scanner.js';
import type { Shell } from './shell.js';

/** A word with one dash is cut at a dot or a colon, even on its way to a native program. */
const PLAIN = /^(?:-[\w=/-]*|(?:--)?[\p{L}\p{N}_./\\][\p{L}\p{M}\p{N}_+=:./\\-]*)$/u;

/** What starts a program without the call operator: no number, no keyword. */
const PROGRAM =
  /^(?!(?:begin|break|catch|class|clean|continue|data|define|do|else|end|enum|exit|filter|finally|for|foreach|from|function|if|param|parallel|process|return|sequence|switch|throw|trap|try|until|using|var|while|workflow|configuration)$)(?:[a-z_/\\]|\.\.?[/\\])/i;

/** PowerShell takes typographic quotes for plain ones. */
const quoteWord = (word: string): string => (PLAIN.test(word) ? word : `'${word.replace(/['‘-‛]/g, '$&$&')}'`);

function quote(words: readonly string[]): string {
  const [first, ...rest] = words.map(quoteWord);
  if (first === undefined) return '';
  return [PROGRAM.test(first) ? first : `& ${first.startsWith("'") ? first : `'${first}'`}`, ...rest].join(' ');
}

const PROMPT = /^(?:\([\w.-]+\) )?(?:PS(?: [^>\n]*)?)?> ?/;

const BACKTICKS: readonly Rule[] = [
  [/`([0abefnrtv])/y, (out, _, letter = '') => out.add('\0\x07\b\x1B\f\n\r\t\v'.charAt('0abefnrtv'.indexOf(letter)))],
  [/`u\{([\da-fA-F]{1,5})\}/y, (out, _, digits = '') => out.add(String.fromCodePoint(parseInt(digits, 16)))],
  escaped(/`([^])/y),
];
const EXPANSIONS = [kept(/\$(?:\w+(?::\w+)?|[$?^]|\{[^}]*\}?)/y, 'variable'), kept(/\$\([^)]*\)*/y, 'expression')];

const STRINGS = [
  quotedBy(/['‘-‛]((?:[^'‘-‛]+|['‘-‛]{2})*)(['‘-‛]?)/y, [escaped(/['‘-‛](.)/y)]),
  quotedBy(/["“-„]((?:[^"“-„`]+|["“-„]{2}|`[^]?)*)(["“-„]?)/y, [...BACKTICKS, escaped(/["“-„](.)/y), ...EXPANSIONS]),
];

/** A string that starts a word also ends it. */
const endingWord = ([pattern, read]: Rule): Rule => [
  pattern,
  (out, ...found) => {
    const startsWord = out.word === undefined;
    read(out, ...found);
    if (startsWord) out.endWord();
  },
];

const RULES: readonly Rule[] = [
  skipped(/(?<=\s)`\r?\n/y),
  SPACE,
  COMMENT,
  ...BACKTICKS,
  ...STRINGS.map(endingWord),
  ...EXPANSIONS,
  [/(?:(?<!\S)[\d*]?[<>]|[|&;\n])[^]*/y, (out, rest) => out.endCommand(rest)],
  kept(/(?<!\S)(?:@\w+|~(?![^\s/\\]))/y, 'variable'),
  kept(/@?(?:\([^)]*\)*|\{[^}]*\}*)|[)}]|(?<!\S)--%(?!\S)/y, 'expression'),
];

/** PowerShell 7.3 and later. Older ones drop empty words and double quotes, however they are written. */
export const powershell: Shell = {
  quote,
  split: (line) => new Scanner().scan(withoutPrompts(line, PROMPT, /\n>> /g).replace(/^\s*& */, ''), RULES).finish(),
  // It takes --% for its own even in quotes.
  carries: (word) => word !== '--%' && !word.includes('\0'),
};
