// Finds the usage lines of a help text, and separates each into the program's name, its notation and its comment.
import type { Position } from '../model/diagnostic.js';
import { positionIn, type HelpLine } from './help-line.js';
import { parseNotation, type NotationBranches } from './notation.js';
import { isMarkedPlaceholder, isOptionsSlot, namesValue } from './words.js';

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
  /** The lines of the section, with its heading. */
  readonly lines: readonly HelpLine[];
}

/** A usage line, joined if it was wrapped. */
interface JoinedLine {
  text: string;
  help: string;
  /** Where each of its pieces starts, in `text` and in the original. */
  readonly pieces: { readonly offset: number; readonly position: Position }[];
}

const MAX_LINE_LENGTH = 20_000;
const MAX_LINES_BEFORE_BARE_USAGE = 20;

const HEADING_WORD = 'usage|useage|syntax|synopsis|uso|utilisation|aufruf|verwendung|использование|用法|使い方|사용법';
const HEADING = new RegExp(`^(?:${HEADING_WORD})(?: of (?=\\S+:$)|(?: ?[:：]+| -| is:?) *|$)|^USAGE +`, 'i');
/** A heading after other words, as in "Error: wrong arguments. Usage: tool <file>". */
const LATE_HEADING = /^.{0,200}?\busage ?: */i;
/** A line such as `mocha [spec..]` or `$ greet --loud NAME`, with no heading before it. */
const BARE_USAGE =
  /^(?:\$ )?[\w./$-]*\w(?: [\w./-]+){0,3}? (?:[[<{](?!version|http|\S+@\S+>)\S|--?[a-z][\w-]*[ =][<A-Z]{2})(?!.*[a-z]\.$)(?!.*(?: [a-z]+){4})/;
/** Where a comment starts: after `#`, after a dash or a gap that prose follows, or in parentheses at the end. */
const COMMENT =
  / +(?:#|\/\/) +(?=\S)(?<!-\S+ +# +)| +(?:--?|[–—:]|[-=]>) +(?=[A-Za-z][a-z]* [a-z]|[A-Z][a-z])| {2,}(?=[A-Z][a-z]+\b(?![\]>])|[a-z]+ [a-z][a-z']*\b(?![\]>]))| +(?=\([A-Za-z][a-z.]*:? [^|<[]*\)$)/g;
/** A first word, which may be a shell's or a library's name for the program, such as `$(basename $0)`. */
const FIRST_WORD = /^(?:"?\$\([^)]*\)"?|`[^`]*`|\S+)/;
/** What comes before the program and is not part of it: a prompt, `[sudo]`, variables, or the start of a pipeline. */
const PREAMBLE = /^(?:[$>%] +)?(?:\[[a-z]+\] +(?=[\w./]))?(?:\[?[A-Z_]+=\S* +)*/;
/** A line that spells out what a usage line abbreviates, as in "General options: [-a] [-b N]". */
const MORE_OPTIONS = /^[\w ]{0,30}options: *(?=\[-)/i;
const SCRIPT_FILE = /\w\.(?:py|[cm]?[jt]s|jar|(?:ba|z)?sh|rb|pl|php|r|go|lua|ps1|exe|dll)$/i;

const depthAt = (text: string, offset: number): number =>
  text.slice(0, offset).split(/[[({<]/).length - text.slice(0, offset).split(/[\])}>]/).length;

/** Splits off the comment. Spaces right after the program's name only align the notation. */
function splitComment(text: string): [notation: string, comment: string] {
  const matches = text.length < 400 ? [...text.matchAll(COMMENT)] : [];
  const found = matches.find(
    ({ 0: mark, index }) =>
      depthAt(text, index) <= 0 && (/\S/.test(mark) || text.slice(0, index).includes(' ') || !/[[<]/.test(text)),
  );
  return found ? [text.slice(0, found.index), text.slice(found.index + found[0].length)] : [text, ''];
}

const isSentence = (text: string): boolean => /^\S+(?: [a-z']+,?){5}|^[^[<]*[a-z]{2}[.:]$/.test(text);
const startsWithWord = (text: string, word: string): boolean => `${text} `.startsWith(`${word} `);

/** Whether a line that does not name the program goes on with the notation of the line above it. */
function isWrapped(line: HelpLine, text: string, previous: JoinedLine, programIndent: number): boolean {
  if (previous.help || /^\([a-z]+ [a-z]+ |^\S+ {2,}\w|^\S+(?::| -) \w/i.test(text)) return false;
  const isUnfinished = /[\\|]$/.test(previous.text) || depthAt(previous.text.slice(-400), 400) > 0;
  if (isUnfinished || /^[[(<{|]/.test(text)) return !/^\S+(?: \S+)?(?: {2}| - )[ -]*\w/.test(text);
  const outsideBrackets = text.replace(/\[[^\]]*\]|<[^>]*>/g, '_');
  const isRowOrProse = / {2}|, |[:=] | - |(?:^| )[A-Z]?[a-z]+ [a-z]+(?: |\.|$)|^[A-Z][a-z]/.test(outsideBrackets);
  return line.indent >= programIndent && !isRowOrProse;
}

/** Reads the lines from the heading on, until one is neither a usage line nor part of one. */
function readSection(all: readonly HelpLine[], start: number, headingLength: number): [JoinedLine[], HelpLine[]] {
  const joined: JoinedLine[] = [];
  const lines: HelpLine[] = [];
  let program = '';
  let programIndent = 0;
  let followsBlank = false;
  for (const line of all.slice(start)) {
    if (!line.text) {
      followsBlank = true;
      continue;
    }
    const [label = ''] = /^or\b:? */i.exec(line.text) ?? HEADING.exec(line.text) ?? [];
    const labelLength = lines.length === 0 ? headingLength : label.length;
    const afterLabel = line.text.slice(labelLength, MAX_LINE_LENGTH);
    const piped = program ? afterLabel.indexOf(`| ${program} `) : -1;
    const skipped =
      piped > 0 && !afterLabel.startsWith(program) ? piped + 2 : (PREAMBLE.exec(afterLabel)?.[0].length ?? 0);
    const [text, help] = splitComment(afterLabel.slice(skipped));
    const position = positionIn(line, labelLength + skipped);
    const indent = line.indent + labelLength + skipped;
    const previous = joined.at(-1);
    const isOtherProgram = indent === programIndent && !followsBlank && BARE_USAGE.test(text);
    if (!text) {
      // A heading or an "or" on a line of its own.
    } else if (!previous) {
      const isHeading = lines.length > 0 && text.endsWith(':') && !/^usage of/i.test(lines[0]?.text ?? '');
      if (lines.length > 0 && (text.startsWith('-') || isHeading)) break;
      if (lines.length > 0 && (isSentence(text) || text.startsWith('#'))) {
        // A README often says a few words between the heading and the usage line.
        if (line.line - (lines[0]?.line ?? 0) > 8) break;
        continue;
      }
      program = FIRST_WORD.exec(text)?.[0] ?? '';
      programIndent = indent;
      joined.push({ text, help, pieces: [{ offset: 0, position }] });
    } else if (label || (startsWithWord(text, program) && !isSentence(text)) || isOtherProgram) {
      if (followsBlank && !label && (indent !== programIndent || !/[[<]|^\S+ \S+$/.test(text))) break;
      joined.push({ text, help, pieces: [{ offset: 0, position }] });
    } else if (!followsBlank && (MORE_OPTIONS.test(text) || isWrapped(line, line.text, previous, programIndent))) {
      previous.text = `${previous.text.replace(/\\$/, '')} `;
      previous.pieces.push({ offset: previous.text.length, position });
      previous.text = (previous.text + text.replace(MORE_OPTIONS, (label) => ' '.repeat(label.length))).slice(
        0,
        MAX_LINE_LENGTH,
      );
      previous.help = help;
    } else {
      // A description under a usage line only belongs to the section if another usage line follows.
      const next = all[line.line]?.text.replace(/^or:? +|^\$ /, '') ?? '';
      if (followsBlank || line.indent <= programIndent || line.text.startsWith('-') || !startsWithWord(next, program))
        break;
      previous.help ||= line.text;
    }
    lines.push(line);
    followsBlank = false;
  }
  return [joined, lines];
}

/** How many of the leading words start the program: `java -jar app.jar`, `npm run seed --` or `git remote`. */
function countProgramWords(lines: readonly (readonly string[])[]): number {
  const [first = []] = lines;
  if (/^[[<{(-]/.test(first[0] ?? '')) return 0;
  const firstNotation = first.findIndex((word, index) => index > 0 && isMarkedPlaceholder(word));
  const bare = first.slice(0, firstNotation < 0 ? 6 : Math.min(firstNotation, 8));
  const isScript = (word: string): boolean => SCRIPT_FILE.test(word) && !namesValue(word.replace(/^.*\/|\.\w+$/g, ''));
  const launched = SCRIPT_FILE.test(first[0] ?? '')
    ? 0
    : bare.findIndex(
        (word, index) =>
          isScript(word) || word === '--' || (index === 2 && first[1] === '-m' && /^py/.test(first[0] ?? '')),
      );
  let count = Math.max(1, launched + 1);
  // In a shell script's only usage line, a plain word is a placeholder unless the line marks its placeholders.
  const marksPlaceholders = first.some((word) => /^\[?(?:<|[A-Z]{2})/.test(word) && !isOptionsSlot(word));
  if (lines.length === 1 && !marksPlaceholders && (firstNotation < 0 || /\.(?:ba|z)?sh$|^\$/.test(first[0] ?? '')))
    return count;
  const isSharedCommand = (word = ''): boolean =>
    /^[a-z][a-z\d:-]*$/.test(word) &&
    !namesValue(word) &&
    !isOptionsSlot(word) &&
    !/^(?:sub)?command$/.test(word) &&
    lines.every((words) => words[count] === word);
  while (isSharedCommand(first[count])) count++;
  return count;
}

function findHeading(lines: readonly HelpLine[]): [index: number, length: number] | undefined {
  for (const pattern of [HEADING, LATE_HEADING]) {
    const index = lines.findIndex(
      ({ text }) => pattern.test(text) && !(pattern === LATE_HEADING && text.startsWith('-')),
    );
    const heading = pattern.exec(lines[index]?.text ?? '');
    if (heading) return [index, heading[0].length];
  }
  const index = lines
    .slice(0, MAX_LINES_BEFORE_BARE_USAGE)
    .findIndex(({ text }) => BARE_USAGE.test(text.slice(0, 200)));
  return index < 0 ? undefined : [index, 0];
}

/** Finds the usage section. If the text is a subcommand's help, only the lines that name `command` are read. */
export function findUsage(all: readonly HelpLine[], command?: string): HelpUsage | undefined {
  const heading = findHeading(all);
  if (!heading) return undefined;
  const [joined, lines] = readSection(all, ...heading);
  const split = joined.map((line) => {
    const first = FIRST_WORD.exec(line.text)?.[0] ?? '';
    const rest = [...line.text.slice(first.length, 400).matchAll(/\S+/g)];
    const ends = [first.length, ...rest.map((match) => first.length + match.index + match[0].length)];
    const words = [first, ...rest.map(([word]) => word)];
    // commander writes a command with its alias, as `build|b`.
    const commandIndex = words.findIndex((word) => command !== undefined && word.split('|').includes(command));
    return { ...line, words, ends, commandIndex };
  });
  const asked = split.filter(({ commandIndex }) => commandIndex > 0);
  const count = countProgramWords(
    split
      .filter((line, index) => index === 0 || !/^\S+ \(?--?(?:h|help|version)\b/.test(line.text))
      .map(({ words }) => words),
  );
  const named = split.filter(({ words }) => words.slice(1, count).join() === split[0]?.words.slice(1, count).join());
  const notations = (asked.length > 0 ? asked : named).map(
    ({ text, help, pieces, ends, commandIndex }): UsageNotation => {
      const start = ends[commandIndex > 0 ? commandIndex : count - 1] ?? 0;
      const positionOf = (offset: number): Position => {
        const piece = pieces.findLast((one) => one.offset <= offset);
        return positionIn(piece?.position ?? { line: 1, column: 1 }, offset - (piece?.offset ?? 0));
      };
      return { branches: parseNotation(' '.repeat(start) + text.slice(start).replace(/:$/, '')), help, positionOf };
    },
  );
  const [first = []] = split.map(({ words }) => words);
  const program = asked.length > 0 ? [first[0], command] : first.slice(0, count);
  return { program: program.join(' ').replace(/:$/, ''), notations, lines };
}
