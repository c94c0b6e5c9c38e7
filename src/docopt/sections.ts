import { errorAt, type Diagnostic, type Position } from '../model/diagnostic.js';
import { displayColumn, type SourceLine } from './lines.js';
import { startsUsage, type UsageSection } from './usage-section.js';

/** A section heading such as `Options:`. */
export interface Heading {
  readonly title: string;
  readonly line: SourceLine;
}

/** Part of one line. */
export interface TextSpan extends Position {
  readonly text: string;
}

/** A term with its description. The term is an option's flags, or possibly a positional or a command. */
export interface TableEntry {
  readonly term: TextSpan;
  readonly description: TextSpan[];
  readonly heading: Heading | undefined;
  /** The line of the term, and those that continue it. */
  readonly lines: SourceLine[];
}

/** The text outside the usage section. */
export interface DocumentSections {
  readonly headings: readonly Heading[];
  readonly optionEntries: readonly TableEntry[];
  /** All other lines, including prose. Each is split like an entry, in case it describes a positional or a command. */
  readonly otherEntries: readonly TableEntry[];
}

interface OpenEntry {
  readonly entry: TableEntry;
  readonly isOption: boolean;
  readonly indent: number;
  descriptionIndent: number | undefined;
}

const GAP = / {2}|\t/;
const STARTS_OPTION = /^--?[^\s-]/;
const OPTION_ON_HEADING = /^([^:]{0,80}):[ \t]*(?=--?[^\s-])/;
const OPTIONS_TITLE = /(?:options?|flags|switches)$/i;

/** Whether the heading introduces examples. */
export const isExamples = (heading: Heading | undefined): boolean => /\bexamples?\b/i.test(heading?.title ?? '');

function titleOf(content: string): string | undefined {
  if (content.length > 80 || GAP.test(content) || !/^\p{L}/u.test(content)) return undefined;
  if (content.endsWith(':')) return content.slice(0, -1).trimEnd();
  return /^(?:[A-Z]+ )?(?:OPTIONS|ARGUMENTS|COMMANDS|EXAMPLES?)$/.test(content) ? content : undefined;
}

function openEntry(line: SourceLine, start: number, heading: Heading | undefined, isOption: boolean): OpenEntry {
  const content = line.text.slice(start);
  const gap = content.search(GAP);
  const term = { text: gap < 0 ? content : content.slice(0, gap).trimEnd(), line: line.number, column: start + 1 };
  const text = gap < 0 ? '' : content.slice(gap).trimStart();
  const textStart = line.text.length - text.length;
  const description = text ? [{ text, line: line.number, column: textStart + 1 }] : [];
  return {
    entry: { term, description, heading, lines: [line] },
    isOption,
    indent: line.indent,
    descriptionIndent: text ? displayColumn(line.text, textStart) : undefined,
  };
}

function continues(open: OpenEntry, line: SourceLine, content: string): boolean {
  if (line.indent <= open.indent) return false;
  const isDashLed = STARTS_OPTION.test(content);
  const isInDescription = line.indent >= (open.descriptionIndent ?? Infinity);
  if (open.isOption) return !isDashLed || isInDescription;
  // A command's own options may be listed inside its description, under a heading or as rows of a table.
  if (isDashLed) return isInDescription && open.entry.heading !== undefined && !GAP.test(content);
  if (OPTIONS_TITLE.test(titleOf(content) ?? '')) return false;
  return open.descriptionIndent !== undefined || isLoneTerm(open);
}

/** Whether the next line may hold the term's description: the term must be short and indented under a heading. */
function isLoneTerm({ entry: { heading, term }, indent }: OpenEntry): boolean {
  return heading !== undefined && indent > heading.line.indent && term.text.length < 40;
}

/** If an option follows a heading on the same line, returns the title and the length of the text before the option. */
function optionAfterHeading(content: string): { title: string; length: number } | undefined {
  const [before, title = ''] = OPTION_ON_HEADING.exec(content) ?? [];
  if (before === undefined) return undefined;
  const isTable = /^[\p{L} ]{1,30}$/u.test(title) && !GAP.test(title) && GAP.test(content.slice(before.length));
  return OPTIONS_TITLE.test(title) || isTable ? { title, length: before.length } : undefined;
}

/** Splits the text outside the usage section into headings and entries. */
export function readSections(
  lines: readonly SourceLine[],
  section: UsageSection,
  errors: Diagnostic[],
): DocumentSections {
  const headings: Heading[] = [];
  const optionEntries: TableEntry[] = [];
  const otherEntries: TableEntry[] = [];
  const margin = section.heading.indent;
  let heading: Heading | undefined;
  let open: OpenEntry | undefined;
  let optionsAreIndented = false;

  for (const line of lines) {
    if (!line.text) continue;
    if (line.number >= section.heading.number && line.number <= section.end) {
      heading = open = undefined;
      continue;
    }
    const content = line.text.slice(line.start);
    if (open && continues(open, line, content)) {
      open.descriptionIndent ??= line.indent;
      open.entry.description.push({ text: content, line: line.number, column: line.start + 1 });
      open.entry.lines.push(line);
      continue;
    }
    if (startsUsage(line) && line.indent <= margin) {
      const message = 'This is a second usage section. Move its lines under the first "Usage:".';
      errors.push(errorAt({ line: line.number, column: line.start + 1 }, 'second-usage', message));
    }

    const dashLed = STARTS_OPTION.test(content);
    const inline = dashLed ? undefined : optionAfterHeading(content);
    const title = inline?.title ?? titleOf(content);
    const insideExamples = heading && isExamples(heading) && line.indent > heading.line.indent;
    if (title !== undefined && (!insideExamples || OPTIONS_TITLE.test(title))) {
      headings.push((heading = { title, line }));
      if (OPTIONS_TITLE.test(title)) optionsAreIndented = false;
      open = undefined;
      if (!inline) continue;
    }

    const atMargin: boolean = !inline && line.indent <= margin;
    const isOption: boolean = (dashLed || !!inline) && !isExamples(heading) && !(atMargin && optionsAreIndented);
    if (isOption && !atMargin) optionsAreIndented = true;
    open = openEntry(line, line.start + (inline?.length ?? 0), heading, isOption);
    (isOption ? optionEntries : otherEntries).push(open.entry);
  }
  return { headings, optionEntries, otherEntries };
}
