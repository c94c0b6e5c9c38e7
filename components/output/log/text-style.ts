/** The style of some text. Colours are names, which the style sheet maps to readable colours in both themes. */
export interface TextStyle {
  readonly color?: string | undefined;
  readonly background?: string | undefined;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly inverse?: boolean;
  readonly concealed?: boolean;
  readonly struck?: boolean;
}

const COLORS = ['gray', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

const ATTRIBUTES: Readonly<Record<number, TextStyle>> = {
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

/** The closest of the eight colours. A channel is on if it is nearer to the strongest channel than to the weakest. */
function nearest(channels: readonly number[]): string | undefined {
  const low = Math.min(...channels);
  const high = Math.max(...channels);
  if (high - low < 40) return high < 170 ? 'gray' : 'white';
  return COLORS[channels.reduce((bits, value, at) => bits + (value > (low + high) / 2 ? 2 ** at : 0), 0)];
}

/** Removes the numbers that follow 38, 48 or 58 from the list, and returns their colour. */
function takeExtendedColor(numbers: number[]): string | undefined {
  if (numbers.shift() === 2) return nearest(numbers.splice(0, 3));
  const index = numbers.shift() ?? 0;
  if (index < 16) return COLORS[index % 8];
  if (index >= 232) return nearest([(index - 232) * 10 + 8]);
  return nearest([36, 6, 1].map((place) => (Math.floor((index - 16) / place) % 6) * 51));
}

/** Returns the style after the escape `ESC [ parameters m`. */
export function applySgr(start: TextStyle, parameters: string): TextStyle {
  // In the colon syntax, a colour has an extra field for its colour space, and an underline has a style.
  const plain = parameters
    .replace(/:2:\d*:(?=\d+:\d+:\d)/g, ':2:')
    .replace(/(?<=^|;)4:(\d)/g, (_, style) => (style === '0' ? '24' : '4'));
  const numbers = plain.split(/[;:]/).map(Number);
  let style = start;
  for (let code; (code = numbers.shift()) !== undefined;) {
    const tens = Math.floor(code / 10);
    const ones = code % 10;
    const layer = tens === 3 || tens === 9 ? 'color' : tens === 4 || tens === 10 ? 'background' : undefined;
    if (code === 0) style = {};
    else if (code === 58) takeExtendedColor(numbers);
    else if (layer && ones < 9) style = { ...style, [layer]: ones === 8 ? takeExtendedColor(numbers) : COLORS[ones] };
    else style = { ...style, ...ATTRIBUTES[code] };
  }
  return style;
}

export function classesOf({ color, background, ...attributes }: TextStyle): string {
  const on = Object.entries(attributes).flatMap(([name, isOn]) => (isOn ? name : []));
  return [color, background && `on on-${background}`, ...on].filter(Boolean).join(' ');
}
