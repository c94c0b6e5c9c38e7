import type { Diagnostic } from '../model/diagnostic.js';
import { cleanedCharacter } from './findings.js';

const MAX_WARNINGS = 20;

const ENTITIES: Readonly<Record<string, string>> = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&amp;': '&' };

const DASH = String.raw`[\u2010-\u2015\u2212]`;
const DAMAGE = new RegExp(
  [
    // A dash that starts a flag, and a hyphen inside one. Dashes in prose are left alone.
    String.raw`(?<=^|[\s[(|,{/])(?:${DASH}{1,2}-?|-${DASH})(?=[A-Za-z?]|\d[\s\]])`,
    String.raw`(?<=\w)[\u2010\u2011\u2212](?=\w)`,
    // Invisible characters. Joiners have a meaning in emoji and in some scripts, so they only go from ASCII words.
    String.raw`[\u00AD\u200B\u2060]+|(?<=[!-~])[\u200C-\u200F\uFEFF]+|[\u200C-\u200F]+(?=[!-~])`,
    String.raw`[\uFB00-\uFB06]`,
    String.raw`&(?:lt|gt|quot|amp);`,
  ].join('|'),
  'g',
);
/** A quick test that spares most texts the full search. */
const MAY_BE_DAMAGED = /[\u00AD\u200B-\u2212\uFB00-\uFEFF]|&lt;/;

/** Word processors turn `--` into one long dash, so a long dash before a whole word stands for two hyphens. */
function replacementFor(found: string, following: string): string {
  if (found.startsWith('&')) return ENTITIES[found] ?? found;
  if (/[\uFB00-\uFB06]/.test(found)) return found.normalize('NFKC');
  if (!/[\u2010-\u2015\u2212]/.test(found)) return '';
  return found.length > 1 || (/[\u2013-\u2015]/.test(found) && /^[A-Za-z][\w-]/.test(following)) ? '--' : '-';
}

function describe(found: string, replacement: string): string {
  const code = `U+${found.replace(/^-/, '').charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  if (!replacement) return `The invisible character ${code} was ignored. Delete it.`;
  const name = found.startsWith('&') ? `"${found}"` : `"${found}" (${code})`;
  return `${name} was read as "${replacement}". Write that instead.`;
}

/** Undoes what word processors, PDFs and web pages do to flags and placeholders. Lines keep their numbers. */
export function cleanCharacters(text: string): { text: string; warnings: Diagnostic[] } {
  const warnings: Diagnostic[] = [];
  if (!MAY_BE_DAMAGED.test(text)) return { text, warnings };
  // A text that has a real "<" is not escaped, so its entities are meant as they are.
  const isEscaped = text.includes('&lt;') && !text.includes('<');
  const pieces = text.split(/(\r\n?|\n)/).map((piece, index) =>
    piece.replace(DAMAGE, (found: string, offset: number) => {
      const end = offset + found.length;
      if (found.startsWith('&') && !isEscaped) return found;
      const replacement = replacementFor(found, piece.slice(end, end + 2));
      const start = { line: index / 2 + 1, column: offset + 1 };
      const fix = { start, end: { ...start, column: end + 1 }, text: replacement };
      if (warnings.length < MAX_WARNINGS)
        warnings.push({ ...cleanedCharacter(start, describe(found, replacement)), fix });
      return replacement;
    }),
  );
  return { text: pieces.join(''), warnings };
}
