interface Span {
  readonly from: number;
  readonly to: number;
}

/** Replaces a stretch of a source. */
export interface Edit extends Span {
  readonly text: string;
}

export const replace = ({ from, to }: Span, text: string): Edit => ({ from, to, text });
export const insert = (at: number, text: string): Edit => ({ from: at, to: at, text });

/** The source with the edits made, which get its line endings. An edit inside another is dropped. */
export function applyEdits(source: string, edits: readonly Edit[]): string {
  const ending = /\r\n?|\n/.exec(source)?.[0] ?? '\n';
  let result = '';
  let done = 0;
  for (const { from, to, text } of edits.toSorted((a, b) => a.from - b.from || a.to - b.to)) {
    if (from < done) continue;
    result += source.slice(done, from) + text.replace(/\r?\n/g, ending);
    done = to;
  }
  return result + source.slice(done);
}

/** The source with other names at some of these nodes. Texts in it stay as they are. */
export function renameNodes(source: string, nodes: readonly Span[], names: ReadonlyMap<string, string>): string {
  const edits = nodes.map((node) => {
    const name = source.slice(node.from, node.to);
    return replace(node, names.get(name) ?? name);
  });
  return applyEdits(source, edits);
}

export function lineStart(source: string, offset: number): number {
  const before = source.slice(0, offset);
  return Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
}

/** Where the line after this offset starts. */
export function nextLineStart(source: string, offset: number): number {
  return offset + (/^[^\r\n]*(?:\r\n?|\n)?/.exec(source.slice(offset))?.[0].length ?? 0);
}

/** Removes a statement, with its line if that holds nothing else, and with the paragraph if that is all of it. */
export function removeStatement(source: string, { from, to }: Span): Edit {
  const start = lineStart(source, from);
  const end = nextLineStart(source, to);
  if (source.slice(start, from).trim() || source.slice(to, end).trim()) {
    return { from, to: to + (/^[ \t]*;?[ \t]*/.exec(source.slice(to, end))?.[0].length ?? 0), text: '' };
  }
  const blankAbove = /\n(\r?\n)$/.exec(source.slice(Math.max(0, start - 3), start))?.[1] ?? '';
  const isBlankBelow = /^\r?\n/.test(source.slice(end, end + 2));
  return { from: start - (isBlankBelow ? blankAbove.length : 0), to: end, text: '' };
}

/** Where the comments that stand directly above this offset's line begin. */
export function aboveComments(source: string, offset: number, comment: RegExp): number {
  let start = lineStart(source, offset);
  while (start > 0) {
    const above = lineStart(source, start - (source.startsWith('\r\n', start - 2) ? 2 : 1));
    if (!comment.test(source.slice(above, start))) break;
    start = above;
  }
  return start;
}

/** Puts the blocks in at the start of a line, set off by this many blank lines. */
export function insertBlocks(source: string, at: number, blocks: readonly string[], blankLines: number): Edit {
  const gap = '\n'.repeat(blankLines + 1);
  const present = (/(?:\r?\n)*$/.exec(source.slice(Math.max(0, at - 8), at))?.[0] ?? '').replaceAll('\r', '');
  return insert(at, gap.slice(present.length) + blocks.map((block) => block + gap).join(''));
}
