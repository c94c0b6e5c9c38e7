import type { Diagnostic } from '../model/diagnostic.js';
import { splitLines, type SourceLine } from './lines.js';
import { describeOption, DeclaredOptions } from './options.js';
import { parseUsageLine, type UsageLine } from './pattern-syntax.js';
import { readSections, type DocumentSections } from './sections.js';
import { findUsageSection, type UsageSection } from './usage-section.js';

/** A docopt text as it was written, with the place of everything in it. The Spec and the linter both start here. */
export interface UsageDocument extends DocumentSections {
  readonly lines: readonly SourceLine[];
  readonly section: UsageSection;
  /** The usage lines that could be read. */
  readonly usageLines: readonly UsageLine[];
  /** The described options, then those that only a usage line names. */
  readonly options: DeclaredOptions;
  /** What keeps the text from being read. */
  readonly errors: readonly Diagnostic[];
}

/** Throws a `UsageError` only where there is no usage section. Other faults are collected in `errors`. */
export function readDocument(text: string): UsageDocument {
  const lines = splitLines(text);
  const section = findUsageSection(lines, text);
  const errors: Diagnostic[] = [];
  const sections = readSections(lines, section, errors);
  const options = new DeclaredOptions(sections.optionEntries.map(describeOption));
  const usageLines = section.patterns.flatMap((pattern) => parseUsageLine(pattern, options, errors) ?? []);
  errors.sort((a, b) => a.line - b.line || a.column - b.column);
  return { ...sections, lines, section, usageLines, options, errors };
}
