// Groups the lines of a help text into rows under headings. A row is a term with its description, or a line of prose.
import { titleOf, type HelpLine } from './help-line.js';
import { readSignature, type RowEvidence, type Signature } from './signature.js';

export interface HelpRow {
  /** Its first line, and those that continue it. */
  readonly lines: [HelpLine, ...HelpLine[]];
  readonly heading: HelpLine | undefined;
  /** The heading over its heading, if that has only other headings under it. */
  section?: HelpLine;
  term: string;
  help: string;
  /** The screen column where its description starts. */
  descriptionIndent?: number;
  /** Present if the row starts with a flag. */
  signature?: Signature;
}

/** What the whole text says about all its rows. */
type TextEvidence = Pick<RowEvidence, 'hasPlainPlaceholders' | 'usageValues'>;

const MAX_FLAGS = 20;

const STARTS_WITH_FLAG = /^(?:--?[^\s>-]|\+\w, --|\{--?\w|[[(]--?\w(?:\S| (?! )){0,80}[\])](?: {2}| [-:] ))/;
const GAP = / {2,}(?:[-–—:] )?| [-–—:] /;
/** A second option on the same line, as in `-a  add files    -d  drop files`. */
const SECOND_OPTION = / (?=-\S {2,}[a-z])| {2}(?=-\w\w? [a-z]+ )/;
const PLAIN_PLACEHOLDER = /^-[\w-]+(?:, -[\w-]+)? [a-z][\w-]*(?: {2}| - )/;
/** A heading over the values of one option, such as "FORMAT is one of the following:". */
export const VALUES_HEADING =
  /^(?:where )?(?!COMMAND|OPTION)([A-Z_]{3,}) (?:is|may be|can be)\b|^(?:Valid|Possible|Available) .*? (--?[\w-]+)/;

const isExamples = (heading: HelpLine | undefined): boolean => /example/i.test(titleOf(heading));

function isHeading({ text, indent }: HelpLine, next: HelpLine | undefined, followsBlank: boolean): boolean {
  if (/^\[\w+\]$/.test(text)) return (next?.indent ?? 0) > indent;
  if (text.length > 90 || !/^\*?\p{L}/u.test(text) || text.includes('  ')) return false;
  if (text.endsWith(':')) return true;
  // An indented word with a description under it is a row.
  if (indent > 0 && /^[a-z]\S*$/.test(text)) return false;
  const hasRowsBelow = !!next && (next.indent > indent || STARTS_WITH_FLAG.test(next.text) || /^[A-Z ]+$/.test(text));
  return followsBlank && hasRowsBelow && text.length <= 70 && !/[.,\\]$|: |\. [A-Z]/.test(text.replace(/\(.*\)/, ''));
}

/** The screen column of the row's description, if a gap shows it. */
function gapIndent({ text, indent }: HelpLine): number | undefined {
  const gap = STARTS_WITH_FLAG.test(text) ? / {2}(?=[^\s-])/.exec(text.slice(0, 120)) : null;
  return gap ? indent + gap.index + 2 : undefined;
}

function optionRow(line: HelpLine, heading: HelpLine | undefined, evidence: RowEvidence): HelpRow {
  const { text, indent } = line;
  const signature = readSignature(text, evidence);
  const help = text.slice(signature.end).replace(/^ *(?:\(\*+\) +)?(?:(?:[-:=#–—→,]|--|[-=]>)(?: +|$))?/, '');
  const descriptionIndent = help ? indent + text.length - help.length : undefined;
  return {
    lines: [line],
    heading,
    term: text.slice(0, signature.end + Number(/^,(?: {2}|$)/.test(text.slice(signature.end)))),
    help,
    descriptionIndent,
    signature,
  };
}

/** The rows of a line that lists several options side by side. */
function optionRows(line: HelpLine, heading: HelpLine | undefined, evidence: RowEvidence): HelpRow[] {
  const row = optionRow(line, heading, evidence);
  const second = /^-\S\S? /.test(line.text) && line.text.length < 200 ? row.help.search(SECOND_OPTION) : -1;
  if (second < 0) return [row];
  const text = row.help.slice(second).trim();
  row.help = row.help.slice(0, second).trim();
  const rest = { ...line, text, column: line.column + line.text.length - text.length };
  return [row, ...optionRows(rest, heading, { ...evidence, descriptionOffset: undefined })];
}

function otherRow(line: HelpLine, heading: HelpLine | undefined): HelpRow {
  const { text, indent } = line;
  const gap = GAP.exec(text);
  const start = gap ? gap.index + gap[0].length : text.length;
  const descriptionIndent = gap ? indent + start : undefined;
  return { lines: [line], heading, term: text.slice(0, gap?.index), help: text.slice(start), descriptionIndent };
}

/** Whether the line continues the row's description. `usualIndent` is where the descriptions above it start. */
function continues(row: HelpRow, { text, indent }: HelpLine, followsBlank: boolean, usualIndent = Infinity): boolean {
  const depth = indent - row.lines[0].indent;
  const isInColumn = depth > 0 && indent >= (row.descriptionIndent ?? usualIndent);
  const hasGap = text.includes('  ');
  const startsWithFlag = STARTS_WITH_FLAG.test(text);
  if (!row.signature) {
    if (row.descriptionIndent !== undefined) return isInColumn && !(startsWithFlag && hasGap);
    // argparse lists its subcommands two columns deeper than their placeholder, and they are rows of their own.
    return !followsBlank && !startsWithFlag && !hasGap && !!row.heading && depth > (/^[A-Z]/.test(text) ? 1 : 2);
  }
  if (startsWithFlag)
    return isInColumn || (depth > 6 && !row.help && !hasGap && text.includes(' ') && !/^\S+ [^a-z]/.test(text));
  if (followsBlank) return isInColumn || (depth > 1 && !row.help);
  // yargs aligns its tags to the right, so long ones reach into the margin.
  const isInTag = text.startsWith('[') || /\[default:[^\]]*$/.test(row.help.slice(-1000));
  const isFlushLeft = depth === 0 && row.descriptionIndent === indent;
  return depth > 0 || isInTag || (depth === 0 && (!row.help || isFlushLeft) && !text.endsWith(':'));
}

function addLine(row: HelpRow, line: HelpLine, text: string, followsBlank: boolean): void {
  row.descriptionIndent ??= line.indent;
  const startsParagraph = followsBlank || /^(?:[-*•]|one of:|type:|default:) /.test(text);
  // argparse and others break a line after any hyphen.
  const endsWithHyphen = /\w-$/.test(row.lines.at(-1)?.text.slice(-2) ?? '');
  row.help += row.help ? (startsParagraph ? '\n' : endsWithHyphen ? '' : ' ') + text : text;
  row.lines.push(line);
}

/** A line that starts with a dash is prose if it is wrapped from a sentence, or is in an example or a list of values. */
function isProse(line: HelpLine, next: HelpLine | undefined, above: HelpRow | undefined, heading?: HelpLine): boolean {
  const { text, indent } = line;
  const hasGap = GAP.test(text) || /^\S+: \w/.test(text);
  const hasDeeperLine = (next?.indent ?? 0) > indent;
  if (above?.lines.at(-1)?.text.endsWith(' \\') || /\bdefaults? to$|^defaults$/i.test(titleOf(heading))) return true;
  if (!above || above.signature) return isExamples(heading) && !hasDeeperLine && (!hasGap || /^\S+ \S/.test(text));
  const followsSentence = indent <= above.lines[0].indent && /[\w,]$/.test(above.lines.at(-1)?.text.slice(-1) ?? '');
  if (!hasGap && followsSentence && (!hasDeeperLine || text.endsWith(':'))) return true;
  const isInValueList =
    above.descriptionIndent !== undefined && /^-[A-Z] {2}/.test(text) && !/option|flag/i.test(titleOf(heading));
  return isExamples(heading) || (isInValueList && !!heading && !/argument|param/i.test(heading.text));
}

/** Adds a line to a row whose flags end with a comma, and says whether it did. */
function continueSignature(row: HelpRow, next: HelpRow): boolean {
  const [line] = next.lines;
  if (!row.signature || !next.signature || row.signature.spellings.length > MAX_FLAGS) return false;
  if (row.help && (line.indent > row.lines[0].indent || next.signature.spellings.length > 1)) return false;
  row.signature = { ...row.signature, spellings: [...row.signature.spellings, ...next.signature.spellings] };
  row.term = next.term;
  if (next.help) addLine(row, line, next.help, false);
  return true;
}

/** Splits the lines into rows, each with the heading that it is under. */
export function readRows(all: readonly HelpLine[], usageValues: TextEvidence['usageValues']): HelpRow[] {
  const lines = all.filter(({ text }) => text);
  const afterBlanks = new Set(all.filter((_, index) => !all[index - 1]?.text));
  const hasPlainPlaceholders = lines.some(({ text }) => PLAIN_PLACEHOLDER.test(text));
  const rows: HelpRow[] = [];
  let heading: HelpLine | undefined;
  let section: HelpLine | undefined;
  let optionsHeading: HelpLine | undefined;
  let open: HelpRow | undefined;
  let usualIndent: number | undefined;

  function evidenceFor({ indent }: HelpLine, index: number): RowEvidence {
    const next = lines[index + 1];
    const isContinued = next && next.indent > indent && !afterBlanks.has(next) && !STARTS_WITH_FLAG.test(next.text);
    const column =
      usualIndent ??
      lines
        .slice(index + 1, index + 8)
        .map(gapIndent)
        .find(Boolean);
    const nextLineOffset = isContinued ? next.indent - indent : undefined;
    return { descriptionOffset: column && column - indent, nextLineOffset, hasPlainPlaceholders, usageValues };
  }

  lines.forEach((line, index) => {
    const followsBlank = afterBlanks.has(line);
    const startsWithFlag = STARTS_WITH_FLAG.test(line.text);
    const next = lines[index + 1];
    if (open?.term.endsWith(',') && startsWithFlag && !followsBlank) {
      if (continueSignature(open, optionRow(line, heading, evidenceFor(line, index)))) return;
    }
    if (open && continues(open, line, followsBlank, usualIndent)) addLine(open, line, line.text, followsBlank);
    else if (startsWithFlag && !isProse(line, next, followsBlank ? undefined : open, heading)) {
      // After a list of one option's values, the table of options goes on.
      if (VALUES_HEADING.test(titleOf(heading))) heading = optionsHeading;
      optionsHeading = heading;
      for (open of optionRows(line, heading, evidenceFor(line, index))) rows.push(open);
    } else if (
      isHeading(line, next, followsBlank) &&
      (followsBlank || !open || line.indent <= (heading?.indent ?? 2) + 2)
    ) {
      if (!open || !line.text.startsWith('[')) section = open ? undefined : heading;
      heading = line;
      open = undefined;
    } else rows.push((open = { ...otherRow(line, heading), section }));
    if (open?.signature && (open.lines.length > 1 || line.text.includes('  ')))
      usualIndent = open.descriptionIndent ?? usualIndent;
  });
  return rows;
}
