import type { Diagnostic, Fix } from '../../model/diagnostic.js';
import { itemAt } from '../../model/lists.js';
import type { EmbeddedUsage } from '../../sources/embedded.js';
import { applyFixes } from '../apply-fixes.js';
import { lintUsage, type LintOptions } from '../lint-usage.js';
import { TextOffsets } from '../text-offsets.js';
import type { UsageFinder } from './find-usages.js';

/** The rules that miss something which may be in the part of the text that only a run would show. */
const RULES_NEEDING_ALL_LINES = [
  'detached-value',
  'empty-shortcut',
  'impossible-constraint',
  'malformed-tag',
  'program-name',
  'rejected-example',
  'undescribed-option',
  'unknown-argument',
  'unreachable-argument',
  'unusable-option',
];

/** The rules that judge a value on their line. */
const RULES_NEEDING_VALUES = ['invalid-default', 'malformed-tag', 'rejected-example', 'misread-notation'];

/** Each fix is tried on the source, which takes a parse. Later passes get to the others. */
const MAX_FIXES = 50;

/** The findings that do not rest on the stand-ins for what is filled in at run time. */
function reliableFindings(usage: EmbeddedUsage, options: LintOptions): Diagnostic[] {
  const { text, holes, isExcerpt, optionsFirst } = usage;
  const offsets = new TextOffsets(text);
  const lines = text.split(/\r\n?|\n/);
  const interpolatedSpans = holes.map(({ start, end }) => ({ ...offsets.positionOf(start), length: end - start }));
  const interpolatedLines = new Set(interpolatedSpans.map(({ line }) => line));
  const firstLine = offsets.positionOf(Math.max(0, text.search(/usage:/i))).line;
  const lacksLines =
    isExcerpt ||
    interpolatedSpans.some(
      ({ line, length }) => line > firstLine + 1 && itemAt(lines, line - 1).trim().length === length,
    );
  const interpolationStarts = new Set(holes.map(({ start }) => start));
  return lintUsage(text, { ...options, optionsFirst: options.optionsFirst ?? optionsFirst }).filter(
    (found) =>
      !interpolationStarts.has(offsets.offsetOf(found)) &&
      !(lacksLines && RULES_NEEDING_ALL_LINES.includes(found.code)) &&
      !(interpolatedLines.has(found.line) && RULES_NEEDING_VALUES.includes(found.code)),
  );
}

const countCommentMarks = (text: string): number => text.split(/#|\/[/*]/).length;

/** The findings of the usage texts in a source, with their places and fixes in that source. */
export function lintEmbedded(
  source: string,
  find: UsageFinder,
  options: LintOptions,
  usages = find(source),
): Diagnostic[] {
  const inSource = new TextOffsets(source);
  let fixesLeft = MAX_FIXES;
  return usages.flatMap((usage, index) => {
    const { text, offsets, holes } = usage;
    const inText = new TextOffsets(text);
    const sourceOffset = (at: number): number => itemAt(offsets, Math.min(at, text.length));

    function mapFixToSource(found: Diagnostic, fix: Fix): Fix | undefined {
      const start = inText.offsetOf(fix.start);
      const end = inText.offsetOf(fix.end);
      if (fixesLeft-- <= 0 || holes.some((interpolation) => interpolation.start < end && start < interpolation.end))
        return undefined;
      const from = sourceOffset(start);
      const endsPlainly = end > start && source[sourceOffset(end - 1)] === text[end - 1] && text[end - 1] !== '\\';
      const to = endsPlainly ? sourceOffset(end - 1) + 1 : sourceOffset(end);
      const removesComment = countCommentMarks(source.slice(from, to)) > countCommentMarks(text.slice(start, end));
      if (to < from || (removesComment && source.slice(from, to).trim()[0] !== '#')) return undefined;
      // Quotes, escapes and indentation may all get in the way, so the source must prove to hold the fixed text.
      const fixed = find(source.slice(0, from) + fix.text + source.slice(to))[index]?.text;
      if (fixed !== applyFixes(text, [found])) return undefined;
      return { start: inSource.positionOf(from), end: inSource.positionOf(to), text: fix.text };
    }

    return reliableFindings(usage, options).map((found) => {
      const { fix, ...rest } = found;
      const moved = fix && mapFixToSource(found, fix);
      const place = inSource.positionOf(sourceOffset(inText.offsetOf(found)));
      // A message names other lines by their number in the text.
      const message = found.message.replace(/\b(line |" at )(\d+)(?::(\d+))?/g, (_, prefix: string, line, column) => {
        const other = inText.offsetOf({ line: Number(line) || 1, column: Number(column ?? 1) });
        const there = inSource.positionOf(sourceOffset(other));
        return `${prefix}${there.line}${column === undefined ? '' : `:${there.column}`}`;
      });
      return { ...rest, ...place, message, ...(moved && { fix: moved }) };
    });
  });
}
