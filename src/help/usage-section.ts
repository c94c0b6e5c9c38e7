// Finds the usage lines of a help text, and separates each into the program's name, its notation and its comment.
import type { Position } from '../model/diagnostic.js';
import { positionIn, type HelpLine } from './help-line.js';
import { parseNotation, type NotationBranches } from './notation.js';
import { countProgramWords } from './program-name.js';

/** One way to call the program. */
export interface UsageNotation {
  /** What follows the program's name. */
  readonly branches: NotationBranches;
  /** The comment beside or below it. */
  readonly help: string;
  /** Where the character at an offset in `branches` is in the text. */
  readonly positionOf: (offset: number) => Position;
}

export interface HelpUsage {
  /** The words that start the program. Empty if the usage lines leave them out. */
  readonly program: string;
  readonly notations: readonly UsageNotation[];
  /** Lines elsewhere in the text that only list options. */
  readonly optionLists: readonly UsageNotation[];
  /** The lines of the section, with its heading. */
  readonly lines: readonly HelpLine[];
}

/** A line of the section without its label, prompt and comment. */
interface Piece {
  /** "Usage:" or "or:", if the line starts with one. */
  readonly label: string;
  readonly text: string;
  readonly help: string;
  readonly position: Position;
  /** The screen column where `text` starts. */
  readonly indent: number;
}

/** A usage line, joined if it was wrapped. */
interface JoinedLine {
  text: string;
  help: string;
  /** Where each of its pieces starts, in `text` and in the original. */
  readonly starts: { readonly offset: number; readonly position: Position }[];
}

const MAX_LINE_LENGTH = 20_000;
/** Only the start of a long line is searched for comments, brackets and the program's name. */
const MAX_SEARCH_LENGTH = 400;
const MAX_LINES_BEFORE_BARE_USAGE = 20;
/** A README often says a few words between the heading and the usage line. */
const MAX_LINES_OF_INTRODUCTION = 12;

const HEADING_WORD = 'usage|useage|syntax|synopsis|uso|utilisation|aufruf|verwendung|использование|用法|使い方|사용법';
const HEADING = new RegExp(`^(?:${HEADING_WORD})(?: of (?=\\S+:$)|(?: ?[:：]+| -| is:?) *|$)|^USAGE +`, 'i');
/** A heading after other words, as in "Error: wrong arguments. Usage: tool <file>". */
const LATE_HEADING = /^(?!-).{0,200}?\busage ?: */i;
/** A line such as `mocha [spec..]` or `$ greet --loud NAME`: a name, then notation, and no sentence. */
const BARE_USAGE =
  /^(?:\$ )?[\w./$-]*\w(?: [\w./-]+){0,3}? (?:[[<{](?!version|http|\S+@\S+>)\S|--?[a-z][\w-]*[ =][<A-Z]{2})(?!.*[a-z]\.$)(?!.*(?: [a-z]+){4})/;
const COMMENT = new RegExp(
  [
    // A comment sign. In `-r # file`, the sign is a placeholder.
    String.raw` +(?:#|//) +(?=\S)(?<!-\S+ +# +)`,
    // A dash, a colon, an arrow or a gap, and then prose.
    String.raw` +(?:--?|[–—:]|[-=]>) +(?=[A-Za-z][a-z]* [a-z]|[A-Z][a-z])`,
    String.raw` {2,}(?=(?:[A-Z][a-z]+|[a-z]+ [a-z][a-z']*)\b(?![\]>]))`,
    // A remark in parentheses at the end, or an explanation.
    String.raw` +(?=\([A-Za-z][a-z.]*:? [^|<[]*\)$|where )`,
  ].join('|'),
  'g',
);
/** A word. A shell script may give its name as `$(basename $0)`. */
const WORD = /^"?\$\([^)]*\)"?|^`[^`]*`|\S+/g;
/** What comes before the program and is not part of it: a prompt, `[sudo]` or variables. */
const PREAMBLE = /^(?:[$>%] +)?(?:\[[a-z]+\] +(?=[\w./]))?(?:\[?[A-Z_]+=\S* +)*/;
/** A line anywhere in the text that lists options in the notation of a usage line, as "Options: [-a] [-b N]". */
const OPTIONS_LINE = /^([\w ]{0,30}options: *)?\[-(?!.* {2}).*\]$/i;

const openBrackets = (text: string): number => text.split(/[[({<]/).length - text.split(/[\])}>]/).length;
const isSentence = (text: string): boolean => /^\S+(?: [a-z']+,?){5}|^[^[<]*[a-z]{2}[.:]$/.test(text);
const startsWithWord = (text: string, word: string): boolean => `${text} `.startsWith(`${word} `);
const isBareUsage = (text: string): boolean => BARE_USAGE.test(text.slice(0, MAX_SEARCH_LENGTH / 2));

function splitComment(text: string): [notation: string, comment: string] {
  for (const { 0: mark, index } of text.length < MAX_SEARCH_LENGTH ? text.matchAll(COMMENT) : []) {
    const before = text.slice(0, index);
    // Spaces right after the program's name only align the notation.
    const isAlignment = !mark.trim() && !before.includes(' ') && /[[<]/.test(text);
    if (!isAlignment && openBrackets(before) <= 0) return [before, text.slice(index + mark.length)];
  }
  return [text, ''];
}

function readPiece(line: HelpLine, label: string, program: string): Piece {
  const rest = line.text.slice(label.length, MAX_LINE_LENGTH);
  const pipe = program && !rest.startsWith(program) ? rest.indexOf(`| ${program} `) : -1;
  const start = pipe > 0 ? pipe + 2 : (PREAMBLE.exec(rest)?.[0].length ?? 0);
  const [text, help] = splitComment(rest.slice(start));
  const offset = label.length + start;
  return { label, text, help, position: positionIn(line, offset), indent: line.indent + offset };
}

/** Whether a line that does not name the program goes on with the notation of the line above it. */
function isWrapped({ text, indent }: HelpLine, previous: JoinedLine, programIndent: number): boolean {
  const isRemarkOrRow = /^\([a-z]+ [a-z]+ |^\S+(?:(?: \S+)?(?: {2}| - )[ -]*|: )\w/i.test(text);
  if (previous.help || isRemarkOrRow) return false;
  const end = previous.text.slice(-MAX_SEARCH_LENGTH);
  if (/[\\|]$/.test(end) || openBrackets(end) > 0 || /^[[(<{|]/.test(text)) return true;
  const outsideBrackets = text.slice(0, MAX_SEARCH_LENGTH).replace(/\[[^\]]*\]|<[^>]*>/g, '_');
  const isProse = / {2}|, |[:=] | - |(?:^| )[A-Z]?[a-z]+ [a-z]+(?: |\.|$)|^[A-Z][a-z]/.test(outsideBrackets);
  return indent >= programIndent && !isProse;
}

function append(line: JoinedLine, { text, help, position }: Pick<Piece, 'text' | 'help' | 'position'>): JoinedLine {
  if (line.text.length > MAX_LINE_LENGTH) return line;
  line.text &&= `${line.text.replace(/\\$/, '')} `;
  line.starts.push({ offset: line.text.length, position });
  line.text += text;
  line.help ||= help;
  return line;
}

/** Reads the lines from the heading on, until one is neither a usage line nor part of one. */
function readSection(all: readonly HelpLine[], heading: string): [joined: JoinedLine[], lines: HelpLine[]] {
  const joined: JoinedLine[] = [];
  const lines: HelpLine[] = [];
  let program = '';
  let programIndent = 0;
  for (const [index, line] of all.entries()) {
    if (!line.text) continue;
    const label = index === 0 ? heading : ((/^or\b:? */i.exec(line.text) ?? HEADING.exec(line.text))?.[0] ?? '');
    const piece = readPiece(line, label, program);
    const { text, indent } = piece;
    const previous = joined.at(-1);
    const followsBlank = index > 0 && !all[index - 1]?.text;
    const isAligned = indent === programIndent;
    // After a blank line, the program's name may just as well start a sentence.
    const namesProgram =
      startsWithWord(text, program) &&
      !isSentence(text) &&
      (!followsBlank || (isAligned && /[[<]|^\S+ \S+$/.test(text)));
    const namesOtherProgram = isAligned && !followsBlank && isBareUsage(text);

    if (!previous && text && index > 0) {
      if (/^-|^(?:\w+ )?(?:options|flags|arguments|commands):$/i.test(text) || index > MAX_LINES_OF_INTRODUCTION) break;
      if (isSentence(text) || /^#|:$|^[A-Z][^[<]*(?: [a-z]+){4}/.test(text.slice(0, MAX_SEARCH_LENGTH))) continue;
    }
    if (text && (!previous || label || namesProgram || namesOtherProgram)) {
      joined.push(append({ text: '', help: '', starts: [] }, piece));
      program ||= text.match(WORD)?.[0] ?? '';
      if (!previous) programIndent = indent;
    } else if (text && previous) {
      // A description under a usage line belongs to the section if another usage line follows it.
      const next = all[index + 1]?.text.replace(/^or:? +|^\$ /, '') ?? '';
      const isDescription = line.indent > programIndent && !text.startsWith('-') && startsWithWord(next, program);
      if (followsBlank) break;
      if (isWrapped(line, previous, programIndent)) append(previous, piece);
      else if (isDescription) previous.help ||= line.text;
      else break;
    }
    lines.push(line);
  }
  return [joined, lines];
}

/** The index of the line that starts the usage section, and the heading on that line. */
function findHeading(lines: readonly HelpLine[]): [index: number, heading: string] | undefined {
  for (const pattern of [HEADING, LATE_HEADING]) {
    const index = lines.findIndex(({ text }) => pattern.test(text));
    if (index >= 0) return [index, pattern.exec(lines[index]?.text ?? '')?.[0] ?? ''];
  }
  const index = lines.slice(0, MAX_LINES_BEFORE_BARE_USAGE).findIndex(({ text }) => isBareUsage(text));
  return index < 0 ? undefined : [index, ''];
}

/** Parses the line after its first `skipped` words. */
function toNotation({ text, help, starts }: JoinedLine, skipped: number): UsageNotation {
  const last = [...text.slice(0, MAX_SEARCH_LENGTH).matchAll(WORD)].slice(0, skipped).at(-1);
  const start = last ? last.index + last[0].length : 0;
  function positionOf(offset: number): Position {
    const piece = starts.findLast((one) => one.offset <= start + offset);
    return positionIn(piece?.position ?? { line: 1, column: 1 }, start + offset - (piece?.offset ?? 0));
  }
  return { branches: parseNotation(text.slice(start).replace(/:$/, '')), help, positionOf };
}

/** Finds the usage section. If the text is a subcommand's help, only the lines that name `command` are read. */
export function findUsage(all: readonly HelpLine[], command?: string): HelpUsage | undefined {
  const [start, heading] = findHeading(all) ?? [];
  if (heading === undefined) return undefined;
  const [joined, lines] = readSection(all.slice(start), heading);
  const inSection = new Set(lines);
  const optionLists = all.flatMap((line) => {
    const [isList, label = ''] = OPTIONS_LINE.exec(line.text.slice(0, MAX_SEARCH_LENGTH)) ?? [];
    if (!isList || inSection.has(line)) return [];
    lines.push(line);
    return toNotation(append({ text: '', help: '', starts: [] }, readPiece(line, label, '')), 0);
  });

  const wordsOf = ({ text }: JoinedLine): string[] => text.slice(0, MAX_SEARCH_LENGTH).match(WORD) ?? [];
  const [first = []] = joined.slice(0, 1).map(wordsOf);
  // commander writes a command with its alias, as `build|b`.
  const indexOfCommand = (words: readonly string[]): number =>
    words.findIndex((word, index) => index > 0 && command !== undefined && word.split('|').includes(command));
  const ofCommand = joined
    .map((line) => ({ line, words: wordsOf(line) }))
    .filter(({ words }) => indexOfCommand(words) > 0);
  if (ofCommand[0]) {
    const { words } = ofCommand[0];
    const path = [...words.slice(0, indexOfCommand(words)).filter((word) => /^[\w./]/.test(word)), command];
    const notations = ofCommand.map((one) => toNotation(one.line, indexOfCommand(one.words) + 1));
    return { program: path.join(' '), notations, optionLists, lines };
  }

  const working = joined.filter(({ text }, index) => index === 0 || !/^\S+ \(?--?(?:h|help|version)\b/.test(text));
  const count = countProgramWords(working.map(wordsOf));
  const ofProgram = joined.filter((line) => wordsOf(line).slice(1, count).join() === first.slice(1, count).join());
  const program = first.slice(0, count).join(' ').replace(/:$/, '');
  return { program, notations: ofProgram.map((line) => toNotation(line, count)), optionLists, lines };
}
