import type { Json } from '../../model/json.js';
import { hasPlaceholder, splitAtPlaceholders } from '../plan/placeholders.js';
import { commaList, flat, piecesOf, type Code } from './layout.js';

export const JAVASCRIPT_PAGE = { width: 100, indent: '  ' };

const escaped = (text: string): string =>
  JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\(.)/g, (whole, letter) => (letter === '"' ? '"' : whole))
    .replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);

/** A string literal, or a template literal if the text has placeholders. */
export function quoted(text: string, isTemplate = false): string {
  if (!hasPlaceholder(text)) {
    return text.includes("'") && !text.includes('"')
      ? `"${escaped(text)}"`
      : `'${escaped(text).replaceAll("'", "\\'")}'`;
  }
  const parts = splitAtPlaceholders(text).map((part, at) => {
    if (at % 2 === 0) return escaped(part).replace(/`|\$(?=\{)/g, '\\$&');
    return isTemplate ? `\${String(${part}).replaceAll('%', '%%')}` : `\${${part}}`;
  });
  return `\`${parts.join('')}\``;
}

/**
 * A string that wraps if it is long. If `isTemplate`, argparse formats it with `%`, so interpolated values are escaped.
 */
export function javascriptText(text: string, isTemplate = false): Code {
  const items = piecesOf(text).map((piece) => quoted(piece, isTemplate));
  const whole = quoted(text, isTemplate);
  return items.length > 1
    ? { open: '', close: '', items, separator: ' + ', suffix: ' +', omitsLastSuffix: true, flat: whole }
    : whole;
}

/** Whether the name can be written as a property without quotes. */
export const isPlainName = (name: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);

export const keyCode = (key: string): string => (isPlainName(key) ? key : quoted(key));

export const memberCode = (owner: string, key: string): string =>
  isPlainName(key) ? `${owner}.${key}` : `${owner}[${quoted(key)}]`;

export function objectOf(entries: readonly (readonly [key: string, value: Code])[]): Code {
  // In an object literal, a plain `__proto__` would set the prototype.
  const items = entries.map(([key, value]) => [key === '__proto__' ? "['__proto__']" : keyCode(key), ': ', value]);
  return items.length > 0 ? commaList('{', items, '}', { flat: `{ ${items.map(flat).join(', ')} }` }) : '{}';
}

/** The code for a JSON value. `none` is the code for null. */
export function javascriptLiteral(value: Json, none = 'null'): Code {
  if (typeof value === 'string') return javascriptText(value);
  if (value === null) return none;
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value))
    return commaList(
      '[',
      value.map((item) => javascriptLiteral(item, none)),
      ']',
    );
  return objectOf(Object.entries(value).map(([key, item]) => [key, javascriptLiteral(item, none)]));
}
