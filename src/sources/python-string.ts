import { childNodesOf } from './python-syntax.js';
import { sourceTextOf, type ParsedSource, type SyntaxNode } from './syntax-tree.js';

/** A value that is inserted into a string at run time. */
export interface Interpolation {
  readonly module: ParsedSource;
  /** The expression, or the place that names it. */
  readonly node: SyntaxNode;
  /** Python code for the value. */
  readonly code: string;
  /** Whether `node` is that code, with no formatting around it. */
  readonly isPlain: boolean;
}

/** One UTF-16 unit or one interpolation of a string, with the range of the source that it comes from. */
export interface StringUnit {
  readonly value: string | Interpolation;
  readonly from: number;
  readonly to: number;
}

/** The interpolation for `{code!conversion:spec}`. */
export function formattedInterpolation(interpolation: Interpolation, conversion = '', spec = ''): Interpolation {
  const convert = { r: 'repr', a: 'ascii', s: spec ? 'str' : '' }[conversion];
  const converted = convert ? `${convert}(${interpolation.code})` : interpolation.code;
  const code = spec ? `format(${converted}, ${spec.includes('{') ? 'f' : ''}${JSON.stringify(spec)})` : converted;
  return { ...interpolation, code, isPlain: interpolation.isPlain && code === interpolation.code };
}

export function interpolationOf(module: ParsedSource, node: SyntaxNode): Interpolation {
  return { module, node, code: sourceTextOf(module, node), isPlain: true };
}

const ESCAPE =
  /\\(?:\r\n?|[\n\\'"abfnrtv]|[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})/y;
const NAMED_ESCAPE = /\\N\{[\w -]+\}/y;
const LETTER_ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

function unescape(escape: string): string {
  const letter = escape.charAt(1);
  if ('\r\n'.includes(letter)) return '';
  if (/\d/.test(letter)) return String.fromCodePoint(parseInt(escape.slice(1), 8));
  if ('xuU'.includes(letter)) return String.fromCodePoint(parseInt(escape.slice(2), 16));
  return LETTER_ESCAPES[letter] ?? letter;
}

function replacementUnit(module: ParsedSource, replacement: SyntaxNode): StringUnit {
  const { from, to } = replacement;
  const suffix = (type: string): string | undefined => {
    const part = replacement.getChild(type);
    return part ? sourceTextOf(module, part).slice(1) : undefined;
  };
  const interpolation = interpolationOf(module, childNodesOf(replacement)[1] ?? replacement);
  return { value: formattedInterpolation(interpolation, suffix('FormatConversion'), suffix('FormatSpec')), from, to };
}

/** The value of a `String` or `FormatString` literal. As in Python, each line ending in the source is `\n`. */
export function readLiteral(module: ParsedSource, literal: SyntaxNode): StringUnit[] {
  const { source } = module;
  const [opening = '', prefix = '', quote = ''] = /^([a-z]*)("""|'''|"|')/i.exec(sourceTextOf(module, literal)) ?? [];
  const replacements = new Map(literal.getChildren('FormatReplacement').map((node) => [node.from, node]));
  const isRaw = /r/i.test(prefix);

  function readAt(from: number): [value: string, length: number] {
    ESCAPE.lastIndex = from;
    const escape = isRaw ? undefined : ESCAPE.exec(source)?.[0];
    if (escape) return [unescape(escape), escape.length];
    const unit = source.charAt(from);
    const next = source.charAt(from + 1);
    if (unit === '\r') return ['\n', next === '\n' ? 2 : 1];
    return [unit, literal.name === 'FormatString' && '{}'.includes(unit) && next === unit ? 2 : 1];
  }

  const units: StringUnit[] = [];
  for (let from = literal.from + opening.length; from < literal.to - quote.length;) {
    const replacement = replacements.get(from);
    if (replacement) {
      units.push(replacementUnit(module, replacement));
      from = replacement.to;
      continue;
    }
    NAMED_ESCAPE.lastIndex = from;
    const named = isRaw ? undefined : NAMED_ESCAPE.exec(source)?.[0];
    if (named) {
      // Only Python knows the names of the characters.
      const value = { module, node: literal, code: `"${named}"`, isPlain: false };
      units.push({ value, from, to: (from += named.length) });
      continue;
    }
    const [text, length] = readAt(from);
    for (const value of text.split('')) units.push({ value, from, to: from + length });
    from += length;
  }
  return units;
}

/** The text with one placeholder character for each interpolation, so that its offsets are indexes of the units. */
export const textWithPlaceholders = (units: readonly StringUnit[]): string =>
  units.map(({ value }) => (typeof value === 'string' ? value : '\uFFFC')).join('');

/** Replaces each match by a text or an interpolation. Returns `undefined` if `replace` does. */
export function replaceUnits(
  units: readonly StringUnit[],
  pattern: RegExp,
  replace: (match: RegExpExecArray) => string | Interpolation | undefined,
): StringUnit[] | undefined {
  const parts: (readonly StringUnit[])[] = [];
  let done = 0;
  for (const match of textWithPlaceholders(units).matchAll(pattern)) {
    const end = match.index + match[0].length;
    const first = units[match.index];
    const last = units[end - 1];
    const value = replace(match);
    if (value === undefined) return undefined;
    if (!first || !last || end === match.index) continue;
    const values = typeof value === 'string' ? value.split('') : [value];
    parts.push(
      units.slice(done, match.index),
      values.map((one) => ({ value: one, from: first.from, to: last.to })),
    );
    done = end;
  }
  return [...parts, units.slice(done)].flat();
}
