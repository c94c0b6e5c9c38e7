import { assertNotBinary } from '../model/refuse-binary.js';
import { errorAt, UsageError, type Diagnostic } from '../model/diagnostic.js';
import { LIMITS } from '../model/limits.js';
import { splitLines, type SourceLine } from './lines.js';
import { describeOption, OptionTable } from './options.js';
import { parseUsageLine, type UsageLine } from './pattern-syntax.js';
import { readSections, type Sections } from './sections.js';
import { findUsageSection, type UsageSection } from './usage-section.js';

/** A docopt text as it was written, with the place of everything in it. The Spec and the linter both start here. */
export interface UsageDocument extends Sections {
  readonly lines: readonly SourceLine[];
  readonly section: UsageSection;
  /** The usage lines that could be read. */
  readonly usageLines: readonly UsageLine[];
  /** The described options, then those that only a usage line names. */
  readonly options: OptionTable;
  /** What keeps the text from being read. */
  readonly errors: readonly Diagnostic[];
}

const START = { line: 1, column: 1 };

/** Refuses what is no usage text in any dialect. */
export function checkText(text: string): void {
  if (text.length > LIMITS.textLength) {
    const message = `The usage text has ${text.length} characters, and the limit is 1 MB. Give the usage alone.`;
    throw new UsageError([errorAt(START, 'too-large', message)]);
  }
  assertNotBinary(text);
  if (!text.trim()) {
    const message = 'The usage text is empty. Write one such as "Usage: greet [--loud] <name>".';
    throw new UsageError([errorAt(START, 'empty-text', message)]);
  }
}

/** Throws a `UsageError` only where there is no usage section. Other faults are collected in `errors`. */
export function readDocument(text: string): UsageDocument {
  checkText(text);
  const lines = splitLines(text);
  const section = findUsageSection(lines, text);
  const errors: Diagnostic[] = [];
  const sections = readSections(lines, section, errors);
  const options = new OptionTable(sections.optionEntries.map(describeOption));
  const usageLines = section.patterns.flatMap((pattern) => parseUsageLine(pattern, options, errors) ?? []);
  errors.sort((a, b) => a.line - b.line || a.column - b.column);
  return { ...sections, lines, section, usageLines, options, errors };
}
