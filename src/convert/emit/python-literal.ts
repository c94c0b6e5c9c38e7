import type { Json } from '../../model/json.js';
import { hasPlaceholder, splitAtPlaceholders } from '../plan/placeholders.js';
import { commaList, piecesOf, type Code } from './layout.js';

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function escaped(text: string, quote: string): string {
  return text
    .replace(/[\\\p{C}\p{Zl}\p{Zp}]/gu, (character) => {
      const hex = (character.codePointAt(0) ?? 0).toString(16);
      return ESCAPES[character] ?? (hex.length > 4 ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`);
    })
    .replaceAll(quote, `\\${quote}`);
}

function quoted(text: string, isTemplate: boolean): string {
  if (!hasPlaceholder(text)) {
    const quote = text.includes('"') && !text.includes("'") ? "'" : '"';
    return quote + escaped(text, quote) + quote;
  }
  const parts = splitAtPlaceholders(text).map((part, at) => {
    if (at % 2 === 0) return escaped(part, '"').replace(/[{}]/g, '$&$&');
    return isTemplate ? `{str(${part}).replace('%', '%%')}` : `{${part}}`;
  });
  return `f"${parts.join('')}"`;
}

/**
 * A string that wraps if it is long. If `isTemplate`, argparse formats it with `%`, so interpolated values are escaped.
 */
export function pythonText(text: string, isTemplate = false): Code {
  const [before, name, after, more] = splitAtPlaceholders(text);
  if (!isTemplate && name && !before && !after && !more) return `str(${name})`;
  const items = piecesOf(text).map((piece) => quoted(piece, isTemplate));
  return items.length > 1 ? { open: '(', close: ')', items, separator: ' ', flat: quoted(text, isTemplate) } : items;
}

export function pythonLiteral(value: Json): Code {
  if (typeof value === 'string') return pythonText(value);
  if (typeof value === 'number') return String(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (value === null) return 'None';
  if (Array.isArray(value)) return commaList('[', value.map(pythonLiteral), ']');
  const entries = Object.entries(value).map(([key, item]) => [pythonText(key), ': ', pythonLiteral(item)]);
  return commaList('{', entries, '}');
}
