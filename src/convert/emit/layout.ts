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

/** How generated code is written, so that it matches the file that it goes into. */
export interface CodeStyle {
  readonly width: number;
  readonly indent: string;
  readonly quote: '"' | "'";
  /** Whether functions get type annotations. */
  readonly isTyped: boolean;
  /** What ends a statement. */
  readonly terminator: string;
  /** The code for each placeholder that is written in place. All others are parameters. */
  readonly inlined?: ReadonlyMap<string, string>;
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

const fitsOnLine = (line: string, { width }: CodeStyle): boolean =>
  line.replaceAll('\t', '    ').length <= width && !line.includes('\n');

function broken(
  { open, close, items, separator, prefix = '', suffix = '', omitsLastSuffix, mayShareLine }: CodeGroup,
  depth: number,
  style: CodeStyle,
): string {
  const sharedLine = style.indent.repeat(depth + 1) + items.map(flat).join(separator);
  const rows =
    mayShareLine && fitsOnLine(sharedLine, style)
      ? [sharedLine]
      : items.map((item, at) =>
          lineOf(
            [at > 0 ? prefix : '', item, omitsLastSuffix && at === items.length - 1 ? '' : suffix],
            depth + 1,
            style,
          ),
        );
  return `${open}\n${rows.join('\n')}${close && `\n${style.indent.repeat(depth)}${close}`}`;
}

/** The code at this indentation depth, wrapped where it exceeds the page width. */
export function lineOf(code: Code, depth: number, style: CodeStyle): string {
  const parts = partsOf(code);
  let text = style.indent.repeat(depth);
  parts.forEach((part, at) => {
    const next = parts.findIndex((later, place) => place > at && isGroup(later));
    const tail = flat(parts.slice(at, next < 0 ? undefined : next));
    const fits = fitsOnLine(text.slice(text.lastIndexOf('\n') + 1) + tail, style);
    if (typeof part === 'string' || fits || part.items.length === 0) text += flat(part);
    else text = (part.open ? text : text.trimEnd()) + broken(part, depth, style);
  });
  return text;
}

/** The room that indentation, quotes and a comma take from a line of wrapped text. */
const TEXT_MARGIN = 16;

/** Whether the text reads better as one multi-line literal than as pieces with `\n`. */
export const isTextBlock = (text: string): boolean => text.split('\n').length > 2;

/** The style's quote, or the other one if that saves escapes. */
export function quoteFor(text: string, { quote }: Pick<CodeStyle, 'quote'>): string {
  const other = quote === '"' ? "'" : '"';
  return text.includes(quote) && !text.includes(other) ? other : quote;
}

/** Splits a long text after line breaks and spaces, into pieces that each fit on a line. */
export function piecesOf(text: string, { width }: CodeStyle): string[] {
  return text.split(/(?<=\n)(?!\n)/).flatMap((line) => {
    const pieces = [''];
    for (const word of line.split(/(?<= )(?! )/)) {
      const last = pieces.pop() ?? '';
      pieces.push(...(last.trim() && last.length + word.length > width - TEXT_MARGIN ? [last, word] : [last + word]));
    }
    return pieces;
  });
}
