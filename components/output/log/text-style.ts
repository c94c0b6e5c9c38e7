import { colorPair, paletteColor, type TerminalColor } from './colors.js';

/** What the SGR escapes have set, and whether the text is from standard error. */
interface Attributes {
  readonly color?: TerminalColor | undefined;
  readonly background?: TerminalColor | undefined;
  readonly stderr?: boolean | undefined;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly inverse?: boolean;
  readonly concealed?: boolean;
  readonly struck?: boolean;
}

const ATTRIBUTES_BY_CODE: Readonly<Record<number, Attributes>> = {
  1: { bold: true },
  2: { dim: true },
  3: { italic: true },
  4: { underline: true },
  7: { inverse: true },
  8: { concealed: true },
  9: { struck: true },
  22: { bold: false, dim: false },
  23: { italic: false },
  24: { underline: false },
  27: { inverse: false },
  28: { concealed: false },
  29: { struck: false },
  39: { color: undefined },
  49: { background: undefined },
};

/** True colour allows millions of styles, so the caches are emptied when they hold this many. */
const MAX_CACHED = 4096;

/** Removes the numbers that follow 38, 48 or 58 from the list, and returns their colour. */
function takeExtendedColor(numbers: number[]): TerminalColor {
  const takeByte = (): number => Math.min(numbers.shift() ?? 0, 255);
  return takeByte() === 2 ? [takeByte(), takeByte(), takeByte()] : paletteColor(takeByte());
}

function applySgr(start: Attributes, parameters: string): Attributes {
  // In the colon syntax, a colour has an extra field for its colour space, and an underline has a style.
  const plain = parameters
    .replace(/:2:\d*:(?=\d+:\d+:\d)/g, ':2:')
    .replace(/(?<=^|;)4:(\d)/g, (_, style) => (style === '0' ? '24' : '4'));
  const numbers = plain.split(/[;:]/).map(Number);
  let attributes = start;
  for (let code; (code = numbers.shift()) !== undefined;) {
    const tens = Math.floor(code / 10);
    const ones = code % 10;
    const layer = tens === 3 || tens === 9 ? 'color' : tens === 4 || tens === 10 ? 'background' : undefined;
    if (code === 0) attributes = { stderr: start.stderr };
    else if (code === 58) takeExtendedColor(numbers);
    else if (layer && ones === 8) attributes = { ...attributes, [layer]: takeExtendedColor(numbers) };
    else if (layer && ones < 8) attributes = { ...attributes, [layer]: tens > 8 ? ones + 8 : ones };
    else attributes = { ...attributes, ...ATTRIBUTES_BY_CODE[code] };
  }
  return attributes;
}

/** The style of some text. Equal styles are normally the same object, so that spans can be merged by identity. */
export class TextStyle {
  static readonly #byLook = new Map<string, TextStyle>();
  static #cachedTransitions = 0;

  readonly classes: string;
  /** CSS colours, or empty for the log's own. */
  readonly color: string;
  readonly background: string;
  readonly #attributes: Attributes;
  readonly #transitions = new Map<string, TextStyle>();

  constructor(attributes: Attributes) {
    const { color, background, ...flags } = attributes;
    const fallback = flags.dim ? 'var(--_gray)' : flags.stderr ? 'var(--_yellow)' : '';
    const [text, fill] = colorPair(color, background, fallback);
    const shown = flags.inverse ? fill || 'var(--_log-background)' : text;
    this.#attributes = attributes;
    this.color = flags.concealed ? 'transparent' : shown;
    this.background = flags.inverse ? text || 'var(--_log-text)' : fill;
    this.classes = Object.entries(flags)
      .flatMap(([name, isOn]) => (isOn ? name : []))
      .sort()
      .join(' ');
  }

  /** The style after the escape `ESC [ parameters m`. */
  after(parameters: string): TextStyle {
    const known = this.#transitions.get(parameters);
    if (known) return known;
    const styles = TextStyle.#byLook;
    if (++TextStyle.#cachedTransitions % MAX_CACHED === 0) {
      for (const style of [PLAIN, STDERR, ...styles.values()]) style.#transitions.clear();
      styles.clear();
    }
    const created = new TextStyle(applySgr(this.#attributes, parameters));
    const key = JSON.stringify([created.classes, created.#attributes.color, created.#attributes.background]);
    const style = key === '["",null,null]' ? PLAIN : (styles.get(key) ?? created);
    styles.set(key, style);
    this.#transitions.set(parameters, style);
    return style;
  }
}

export const PLAIN = new TextStyle({});
export const STDERR = new TextStyle({ stderr: true });
