import type { Span } from '../../sources/syntax-tree.js';

/** Replaces a range of a source. */
export interface Edit extends Span {
  readonly text: string;
}

export const replace = ({ from, to }: Span, text: string): Edit => ({ from, to, text });
export const insert = (at: number, text: string): Edit => ({ from: at, to: at, text });

/** In an edit's text, stands for a range of the source with the other edits inside that range applied. */
export const keep = ({ from, to }: Span): string => `\uE003${from},${to}\uE003`;

/** The source with the edits applied, in its own line endings. An edit inside another is dropped, unless that keeps it. */
export function applyEdits(source: string, edits: readonly Edit[]): string {
  const ending = /\r\n?|\n/.exec(source)?.[0] ?? '\n';
  const rank = ({ from, to }: Edit): number => (from === to ? Number.MAX_SAFE_INTEGER : to);
  const sorted = edits.toSorted((a, b) => a.from - b.from || rank(b) - rank(a));

  /** The range with the edits from the index `first` on. */
  function render(range: Span, first: number): string {
    let result = '';
    let done = range.from;
    for (let at = first, edit = sorted[at]; edit && edit.from <= range.to; edit = sorted[++at]) {
      const { from, to, text } = edit;
      // Two removals may both claim the blank line between them.
      if (to > range.to || from < range.from || (from < done && (text !== '' || to <= done))) continue;
      const kept = (_: string, start: string, end: string): string => render({ from: +start, to: +end }, at + 1);
      result +=
        source.slice(done, Math.max(done, from)) +
        text.replace(/\r?\n/g, ending).replace(/\uE003(\d+),(\d+)\uE003/g, kept);
      done = to;
    }
    return result + source.slice(done, range.to);
  }
  return render({ from: 0, to: source.length }, 0);
}

export function lineStart(source: string, offset: number): number {
  let start = offset;
  while (start > 0 && !'\r\n'.includes(source.charAt(start - 1))) start--;
  return start;
}

const REST_OF_LINE = /[^\r\n]*(?:\r\n?|\n)?/y;

/** The offset at which the line after this offset starts. */
export function nextLineStart(source: string, offset: number): number {
  REST_OF_LINE.lastIndex = offset;
  return offset + (REST_OF_LINE.exec(source)?.[0].length ?? 0);
}

export const indentAt = (source: string, offset: number): string =>
  /^[ \t]*/.exec(source.slice(lineStart(source, offset), offset))?.[0] ?? '';

/** The range without the whitespace at its end. A Python block's node includes its last line ending. */
export const trimmed = (source: string, { from, to }: Span): Span => ({
  from,
  to: from + source.slice(from, to).trimEnd().length,
});

/** Removes a statement with its lines and a comment after it. Of the blank lines around it, the larger gap stays. */
export function removeStatement(source: string, statement: Span): Edit {
  const { from, to } = trimmed(source, statement);
  const start = lineStart(source, from);
  const end = nextLineStart(source, to);
  if (source.slice(start, from).trim() || !/^\s*(?:(?:#|\/\/).*\s*)?$/.test(source.slice(to, end))) {
    return { from, to: to + (/^[ \t]*;?[ \t]*/.exec(source.slice(to, end))?.[0].length ?? 0), text: '' };
  }
  const above = /\n((?:\r?\n)*)$/.exec(source.slice(Math.max(0, start - 9), start))?.[1] ?? '';
  const below = /^(?:\r?\n)*/.exec(source.slice(end, end + 8))?.[0] ?? '';
  const startsBlock = start === 0 || /[:{]\r?\n$/.test(source.slice(Math.max(0, start - 3), start));
  if (startsBlock || below.length < above.length) return { from: start, to: end + below.length, text: '' };
  return { from: start - above.length, to: end, text: '' };
}

/** Removes the statements. Neighbours go as one, so that the blank lines around them are judged together. */
export function removeStatements(source: string, statements: readonly Span[]): Edit[] {
  const runs: Span[] = [];
  for (const { from, to } of statements.toSorted((a, b) => a.from - b.from)) {
    const last = runs.at(-1);
    if (last && /^\s*$/.test(source.slice(last.to, from)))
      runs[runs.length - 1] = { from: last.from, to: Math.max(to, last.to) };
    else runs.push({ from, to });
  }
  return runs.map((run) => removeStatement(source, run));
}

/** The offset at which the comment lines directly above this offset's line begin. */
export function aboveComments(source: string, offset: number, comment: RegExp): number {
  let start = lineStart(source, offset);
  while (start > 0) {
    const above = lineStart(source, start - (source.startsWith('\r\n', start - 2) ? 2 : 1));
    if (!comment.test(source.slice(above, start))) break;
    start = above;
  }
  return start;
}

/** Stands in the edited source for "at least this many blank lines", which depends on the edits around it. */
const GAP = /(?:\r?\n)*\uE002(\d)(?:\r?\n)*/g;

/** Inserts the blocks at the start of a line, set off by blank lines. `closeGaps` must be called on the result. */
export const insertBlocks = (at: number, blocks: readonly string[], blankLines: number): Edit =>
  insert(at, ['', ...blocks, ''].join(`\uE002${blankLines}`));

export function closeGaps(source: string): string {
  const ending = /\r\n?|\n/.exec(source)?.[0] ?? '\n';
  return source.replace(GAP, (gap: string, count: string, at: number) => {
    if (at === 0) return '';
    return ending.repeat(at + gap.length === source.length ? 1 : Number(count) + 1);
  });
}
