import { patternLexer } from '../../grammar/pattern-lexer.js';
import { errorAt, UsageError, type Position } from '../model/diagnostic.js';
import type { SourceLine } from './lines.js';

/** A word, bracket, bar or ellipsis of a usage line. */
export interface UsageToken extends Position {
  /** A name from grammar/pattern-lexer.ts. */
  readonly type: string;
  readonly text: string;
}

/** How each type of token changes the bracket depth. */
export const DEPTH_CHANGE: Readonly<Record<string, number>> = {
  openOptional: 1,
  openGroup: 1,
  closeOptional: -1,
  closeGroup: -1,
};

/** One usage line, which may be wrapped: the position of its program name, and the tokens after it. */
export interface UsageLineTokens extends Position {
  readonly tokens: UsageToken[];
}

/** The `Usage:` heading and the usage lines under it. */
export interface UsageSection {
  /** The line that holds `usage:`. */
  readonly heading: SourceLine;
  /** The number of its last line. */
  readonly end: number;
  readonly program: string;
  readonly patterns: readonly UsageLineTokens[];
}

const HEADING = /\busage:/i;
const INTERPRETED =
  /^(?:(?:python|pypy)[\d.]*|py|node|ruby|perl|bash|sh)\s+(?:-m\s+[\w.]+|[\w./\\-]+\.(?:py|[cm]?js|rb|pl|sh))(?!\S)/;

/** Whether the line starts with `usage:`, in any case. */
export const startsUsage = ({ text, start }: SourceLine): boolean =>
  text.slice(start, start + 6).toLowerCase() === 'usage:';

function missingUsage(lines: readonly SourceLine[], text: string): UsageError {
  const near = lines.find((line) => /^(?:usage|useage|usgae|synopsis)\b/i.test(line.text.slice(line.start)));
  if (near) {
    const message = 'No usage section was found. Write this heading as "Usage:", with its colon.';
    return new UsageError([errorAt({ line: near.number, column: near.start + 1 }, 'missing-usage', message)], text);
  }
  const message = 'No usage section was found. Add a line such as "Usage: greet [--loud] <name>".';
  return new UsageError([errorAt({ line: 1, column: 1 }, 'missing-usage', message)], text);
}

/** The length of the program's name at the start of `text`, or 0. */
export function programNameLength(text: string, program: string): number {
  if (program.includes(' ')) {
    const found = INTERPRETED.exec(text)?.[0];
    return found?.replace(/\s+/g, ' ') === program ? found.length : 0;
  }
  return text.startsWith(program) && !text[program.length]?.trim() ? program.length : 0;
}

function isHeading(content: string): boolean {
  return /^\p{L}[\p{L}\p{N} /&'-]{0,60}:(?!\S)/u.test(content);
}

/** Adds the line's tokens from `start` to the last pattern. As in docopt, the program name starts a new one anywhere. */
function lexInto(patterns: UsageLineTokens[], line: SourceLine, start: number, program: string): void {
  let depth = 0;
  patternLexer.reset(line.text.slice(start));
  for (let token = patternLexer.next(); token; token = patternLexer.next()) {
    const { type = '', text, offset } = token;
    if (type === 'space') continue;
    const column = start + offset + 1;
    depth += DEPTH_CHANGE[type] ?? 0;
    const standsAlone =
      text === program && !line.text[column - 2]?.trim() && !line.text[column - 1 + text.length]?.trim();
    if (standsAlone && depth === 0) patterns.push({ line: line.number, column, tokens: [] });
    else patterns.at(-1)?.tokens.push({ type, text, line: line.number, column });
  }
}

/** Finds the usage section and splits it into usage lines. */
export function findUsageSection(lines: readonly SourceLine[], text: string): UsageSection {
  const heading = lines.find(startsUsage) ?? lines.find((line) => HEADING.test(line.text));
  if (!heading) throw missingUsage(lines, text);
  const headingEnd = heading.text.search(HEADING) + 'usage:'.length;
  const afterHeading = heading.text.slice(headingEnd).trimStart();
  const first = afterHeading ? heading : lines.find((line) => line.number > heading.number && line.text);
  const opening = afterHeading || (first?.text.slice(first.start) ?? '');
  if (!first || /^[-[(|]/.test(opening) || (!afterHeading && isHeading(opening))) {
    const message = '"Usage:" must be followed by the name of the program, as in "Usage: greet [--loud] <name>".';
    throw new UsageError([errorAt({ line: heading.number, column: headingEnd + 1 }, 'missing-program', message)], text);
  }
  const program = INTERPRETED.exec(opening)?.[0].replace(/\s+/g, ' ') ?? opening.split(/\s/, 1).join('');

  const patterns: UsageLineTokens[] = [];
  let end = first.number;
  for (let line: SourceLine | undefined = first; line?.text; line = lines[line.number]) {
    const content = line === first ? opening : line.text.slice(line.start);
    const start = line.text.length - content.length;
    const nameLength = programNameLength(content, program);
    if (nameLength) patterns.push({ line: line.number, column: start + 1, tokens: [] });
    else if (line.indent <= heading.indent || isHeading(content)) break;
    lexInto(patterns, line, start + nameLength, program);
    end = line.number;
  }
  return { heading, end, program, patterns };
}
