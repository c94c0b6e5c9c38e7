import type { Spec } from '../model/spec.js';
import type { HelpLine } from './help-line.js';
import { joinLines } from './lines.js';
import type { HelpRow } from './rows.js';

/** Headings that say nothing in a form, and the complaint of a program that does not know `--help`. */
const NOISE = /^(?:description:?|name)$|^\S*:? ?(?:invalid|illegal|unknown|unrecognized) option/i;

/** The rows that gave no argument or command: the prose before the first table, and that after it. */
export function proseOf(
  lines: readonly HelpLine[],
  rows: readonly HelpRow[],
  used: ReadonlySet<HelpRow>,
): Pick<Spec, 'description' | 'epilog'> {
  const tableRows = rows.filter((row) => used.has(row));
  const firstTable = (tableRows[0]?.heading ?? tableRows[0]?.lines[0])?.line ?? Infinity;
  const kept = new Set(rows.flatMap((row) => (used.has(row) ? [] : [row.heading, ...row.lines])));
  for (const { heading } of tableRows) kept.delete(heading);
  const prose = lines.filter((line) => !line.text || (kept.has(line) && !NOISE.test(line.text)));
  const description = joinLines(prose.filter(({ line }) => line < firstTable));
  const epilog = joinLines(prose.filter(({ line }) => line >= firstTable));
  return { ...(description && { description }), ...(epilog && { epilog }) };
}
