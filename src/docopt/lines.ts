/** One line of a text, with unusual spaces replaced by ordinary ones. Columns match the original. */
export interface SourceLine {
  readonly number: number;
  /** Without trailing spaces, so a blank line is empty. */
  readonly text: string;
  /** The index of the first character that is not a space. */
  readonly start: number;
  /** The screen column of that character, with tabs expanded. */
  readonly indent: number;
}

const TAB_WIDTH = 8;
const UNUSUAL_SPACES = /[\f\v\u00A0\u2000-\u200A\u202F\u205F\u3000\uFEFF]/g;

/** The screen column of the character at `index`, with tabs expanded. */
export function displayColumn(text: string, index: number): number {
  if (!text.includes('\t')) return index;
  let width = 0;
  for (let at = 0; at < index; at++) width += text[at] === '\t' ? TAB_WIDTH - (width % TAB_WIDTH) : 1;
  return width;
}

/** Splits a text at any kind of line ending. */
export function splitLines(source: string): SourceLine[] {
  const hasBom = source.startsWith('\uFEFF');
  return source
    .replace(UNUSUAL_SPACES, ' ')
    .split(/\r\n?|\n/)
    .map((raw, at) => {
      const text = raw.trimEnd();
      const start = text.length - text.trimStart().length;
      return { number: at + 1, text, start, indent: displayColumn(text, start) - Number(hasBom && at === 0 && !!text) };
    });
}

function sharedIndent(lines: readonly SourceLine[]): number {
  const filled = lines.filter(({ text }) => text);
  // A docstring's first line follows its opening quotes, so its indentation is ignored.
  const measured = filled.length > 1 && filled[0]?.number === 1 && filled[0].indent === 0 ? filled.slice(1) : filled;
  return measured.reduce((least, { indent }) => Math.min(least, indent), Infinity);
}

/** Joins the lines, without their common indentation and with at most one blank line between paragraphs. */
export function dedent(lines: readonly SourceLine[], margin = sharedIndent(lines)): string {
  let joined = '';
  let separator = '\n';
  for (const { text, start, indent } of lines) {
    if (text) joined += (joined && separator) + ' '.repeat(Math.max(0, indent - margin)) + text.slice(start);
    separator = text ? '\n' : '\n\n';
  }
  return joined;
}
