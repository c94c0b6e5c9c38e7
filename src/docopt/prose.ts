import type { UsageDocument } from './document.js';
import { dedent, type SourceLine } from './lines.js';
import type { TableEntry } from './sections.js';

/** Collects the text that is neither usage nor description of an argument, split into before and after the usage. */
export function readProse(
  document: UsageDocument,
  used: ReadonlySet<TableEntry>,
): { description?: string; epilog?: string } {
  const { lines, section, optionEntries, otherEntries, headings } = document;
  const kept = new Set<SourceLine>();
  for (const entry of otherEntries) {
    if (used.has(entry)) continue;
    for (const line of entry.lines) kept.add(line);
  }
  const tableHeadings = new Set([...optionEntries, ...used].map(({ heading }) => heading));
  for (const heading of headings) {
    if (!tableHeadings.has(heading) && !/^description$/i.test(heading.title)) kept.add(heading.line);
  }
  if (kept.size === 0) return {};

  // A lone "::" is reStructuredText's mark for the block that follows.
  const prose = lines.filter((line) => !line.text || (kept.has(line) && line.text.slice(line.start) !== '::'));
  const description = dedent(prose.filter(({ number }) => number < section.heading.number));
  const epilog = dedent(prose.filter(({ number }) => number > section.end));
  return { ...(description && { description }), ...(epilog && { epilog }) };
}
