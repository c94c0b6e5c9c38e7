import type { Json } from '../../model/json.js';
import { splitAtPlaceholders } from '../plan/placeholders.js';
import { commaList, isTextBlock, piecesOf, quoteFor, type Code, type CodeStyle } from './layout.js';

export const PYTHON_STYLE: CodeStyle = { width: 88, indent: '    ', quote: '"', isTyped: false, terminator: '' };

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function escaped(text: string, quote: string): string {
  return text
    .replace(/[\\\p{C}\p{Zl}\p{Zp}]/gu, (character) => {
      const hex = (character.codePointAt(0) ?? 0).toString(16);
      return ESCAPES[character] ?? (hex.length > 4 ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`);
    })
    .replaceAll(quote, `\\${quote}`);
}

/** A string literal. It is an f-string if the text has placeholders. A block has triple quotes and real line breaks. */
function quoted(text: string, isTemplate: boolean, style: CodeStyle, isBlock = false): string {
  const quote = isBlock ? '"""' : quoteFor(text, style);
  const percent = quote === '"' ? "'%', '%%'" : '"%", "%%"';
  const parts = splitAtPlaceholders(text).map((part, at) => (at % 2 ? (style.inlined?.get(part) ?? part) : part));
  // A named escape is a placeholder only because its character is unknown here. Python reads it in any literal.
  const isField = (part: string, at: number): boolean => at % 2 === 1 && !part.startsWith('"\\N{');
  const isFormatted = parts.some(isField);
  const body = parts.map((part, at) => {
    if (isField(part, at)) return isTemplate ? `{str(${part}).replace(${percent})}` : `{${part}}`;
    if (at % 2 === 1) return part.slice(1, -1);
    const literal = isBlock ? part : escaped(part, quote);
    return isFormatted ? literal.replace(/[{}]/g, '$&$&') : literal;
  });
  return (isFormatted ? 'f' : '') + quote + (isBlock ? '\\\n' : '') + body.join('') + quote;
}

/** A string that wraps if it is long. If `isTemplate`, argparse formats it with `%`, so interpolated values are escaped. */
export function pythonText(text: string, style: CodeStyle, isTemplate = false): Code {
  const [before, name, after, more] = splitAtPlaceholders(text);
  if (!isTemplate && name && !before && !after && !more) {
    const code = style.inlined?.get(name) ?? name;
    return /^(?:version|program|__doc__)$/.test(name) || code.startsWith('"') ? code : `str(${code})`;
  }
  if (isTextBlock(text) && !isTemplate && !/"""|"$|[\\\p{Cf}\p{Zl}\p{Zp}]|[^\P{Cc}\n\t]/u.test(text)) {
    return quoted(text, false, style, true);
  }
  const items = piecesOf(text, style).map((piece) => quoted(piece, isTemplate, style));
  return items.length > 1
    ? { open: '(', close: ')', items, separator: ' ', flat: quoted(text, isTemplate, style) }
    : items;
}

export function pythonLiteral(value: Json, style: CodeStyle): Code {
  const literal = (item: Json): Code => pythonLiteral(item, style);
  if (typeof value === 'string') return pythonText(value, style);
  if (typeof value === 'number') return String(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (value === null) return 'None';
  if (Array.isArray(value)) return commaList('[', value.map(literal), ']');
  const entries = Object.entries(value).map(([key, item]) => [literal(key), ': ', literal(item)]);
  return commaList('{', entries, '}');
}
