/** A list of items that is written on one line if it fits, and otherwise with one item on each line. */
export interface CodeGroup {
  readonly open: string;
  readonly close: string;
  readonly items: readonly Code[];
  /** The text between items that share a line. */
  readonly separator: string;
  /** With one item on each line: `prefix` starts every line but the first, and `suffix` ends every line. */
  readonly prefix?: string;
  readonly suffix?: string;
  /** Whether the last item has no suffix. */
  readonly omitsLastSuffix?: boolean;
  /** The one-line form, if it is not simply the items between the brackets. */
  readonly flat?: string;
  /** Whether the items may share a single indented line between the brackets, as Python formatters write them. */
  readonly mayShareLine?: boolean;
}

/** Generated code that has not been wrapped into lines yet. */
export type Code = string | CodeGroup | readonly Code[];

export interface PageLayout {
  readonly width: number;
  readonly indent: string;
}

const isGroup = (code: Code): code is CodeGroup => typeof code === 'object' && 'items' in code;
const partsOf = (code: Code): (string | CodeGroup)[] =>
  typeof code === 'string' || isGroup(code) ? [code] : code.flatMap(partsOf);

/** The code on a single line. */
export function flat(code: Code): string {
  if (typeof code === 'string') return code;
  if (!isGroup(code)) return code.map(flat).join('');
  return code.flat ?? code.open + code.items.map(flat).join(code.separator) + code.close;
}

export const commaList = (
  open: string,
  items: readonly Code[],
  close: string,
  more?: Partial<CodeGroup>,
): CodeGroup => ({
  ...{ open, close, items, separator: ', ', suffix: ',' },
  ...more,
});

export const joined = (items: readonly Code[], separator: string): Code =>
  items.flatMap((item, at) => (at > 0 ? [separator, item] : [item]));

function broken(
  { open, close, items, separator, prefix = '', suffix = '', omitsLastSuffix, mayShareLine }: CodeGroup,
  depth: number,
  page: PageLayout,
): string {
  const sharedLine = page.indent.repeat(depth + 1) + items.map(flat).join(separator);
  const rows =
    mayShareLine && sharedLine.length <= page.width
      ? [sharedLine]
      : items.map((item, at) =>
          lineOf(
            [at > 0 ? prefix : '', item, omitsLastSuffix && at === items.length - 1 ? '' : suffix],
            depth + 1,
            page,
          ),
        );
  return `${open}\n${rows.join('\n')}${close && `\n${page.indent.repeat(depth)}${close}`}`;
}

/** The code at this indentation depth, wrapped where it exceeds the page width. */
export function lineOf(code: Code, depth: number, page: PageLayout): string {
  const parts = partsOf(code);
  let text = page.indent.repeat(depth);
  parts.forEach((part, at) => {
    const next = parts.findIndex((later, place) => place > at && isGroup(later));
    const tail = flat(parts.slice(at, next < 0 ? undefined : next));
    const fits = text.length - text.lastIndexOf('\n') - 1 + tail.length <= page.width;
    if (typeof part === 'string' || fits || part.items.length === 0) text += flat(part);
    else text = (part.open ? text : text.trimEnd()) + broken(part, depth, page);
  });
  return text;
}

const PIECE_WIDTH = 66;

/** Splits a long text after line breaks and spaces, into pieces that each fit on a line. */
export function piecesOf(text: string): string[] {
  return text.split(/(?<=\n)(?!\n)/).flatMap((line) => {
    const pieces = [''];
    for (const word of line.split(/(?<= )(?! )/)) {
      const last = pieces.pop() ?? '';
      pieces.push(...(last.trim() && last.length + word.length > PIECE_WIDTH ? [last, word] : [last + word]));
    }
    return pieces;
  });
}
