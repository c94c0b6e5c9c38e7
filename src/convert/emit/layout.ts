/** Items that stand on one line where they fit, and otherwise each on its own. */
export interface CodeGroup {
  readonly open: string;
  readonly close: string;
  readonly items: readonly Code[];
  /** What stands between the items on one line. */
  readonly separator: string;
  /** On lines of their own: what starts each but the first, and what ends each. */
  readonly prefix?: string;
  readonly suffix?: string;
  /** Whether the last item lacks the trail. */
  readonly omitsLastSuffix?: boolean;
  /** The whole on one line, where that is not the items in their brackets. */
  readonly flat?: string;
  /** Whether all items may share one line between the brackets, as in Python. */
  readonly mayShareLine?: boolean;
}

export type Code = string | CodeGroup | readonly Code[];

export interface PageLayout {
  readonly width: number;
  readonly indent: string;
}

const isGroup = (code: Code): code is CodeGroup => typeof code === 'object' && 'items' in code;
const partsOf = (code: Code): (string | CodeGroup)[] =>
  typeof code === 'string' || isGroup(code) ? [code] : code.flatMap(partsOf);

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

/** The code at this depth, broken into lines where it is too wide. */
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

/** A text in pieces for a line each. They end behind a line break or a space. */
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
