import type { UsageDocument } from './document.js';
import { dedent, type SourceLine } from './lines.js';
import type { Heading, TableEntry } from './sections.js';

/** Collects the text that is neither usage nor description of an argument, split into before and after the usage. */
export function readProse(
  document: UsageDocument,
  used: ReadonlySet<TableEntry>,
): { description: string; epilog: string } {
  const { lines, section, optionEntries, otherEntries, headings } = document;
  const kept = new Set<SourceLine>();
  const tableHeadings = new Set<Heading | undefined>();
  for (const { heading } of optionEntries) tableHeadings.add(heading);
  for (const entry of otherEntries) {
    if (used.has(entry)) tableHeadings.add(entry.heading);
    else for (const line of entry.lines) kept.add(line);
  }
  for (const heading of headings) {
    if (!tableHeadings.has(heading) && !/^description$/i.test(heading.title)) kept.add(heading.line);
  }

  // A lone "::" is reStructuredText's mark for the block that follows.
  const isProse = (line: SourceLine): boolean => !line.text || (kept.has(line) && line.text.slice(line.start) !== '::');
  return {
    description: dedent(lines.slice(0, section.heading.number - 1).filter(isProse)),
    epilog: dedent(lines.slice(section.end).filter(isProse)),
  };
}
