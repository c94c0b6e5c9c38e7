/** One line of a text, with every kind of space made plain. Columns are those of the original. */
export interface SourceLine {
  readonly number: number;
  /** Without trailing spaces, so a blank line is empty. */
  readonly text: string;
  /** The index of the first character that is no space. */
  readonly start: number;
  /** How far in that character stands on screen. */
  readonly indent: number;
}

const TAB_WIDTH = 8;
const UNUSUAL_SPACES = /[\f\v\u00A0\u2000-\u200A\u202F\u205F\u3000\uFEFF]/g;

/** How far in the character at `index` stands on screen. */
export function displayColumn(text: string, index: number): number {
  let width = 0;
  for (let at = 0; at < index; at++) width += text[at] === '\t' ? TAB_WIDTH - (width % TAB_WIDTH) : 1;
  return width;
}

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
  // A docstring's first line stands right after its quotes, so its indentation says nothing.
  const measured = filled.length > 1 && filled[0]?.number === 1 && filled[0].indent === 0 ? filled.slice(1) : filled;
  return measured.reduce((least, { indent }) => Math.min(least, indent), Infinity);
}

/** The lines as one text, less their margin and the blank lines around them. */
export function dedent(lines: readonly SourceLine[], margin = sharedIndent(lines)): string {
  return lines
    .map(({ text, start, indent }) => (text ? ' '.repeat(Math.max(0, indent - margin)) + text.slice(start) : ''))
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .replace(/^\n+/, '')
    .trimEnd();
}
