import { readSignature, type Form } from './signature.js';
import type { HelpLine } from './unbox.js';

/** A term with what is said about it, or a line of prose. */
export interface Row {
  /** Its first line, and those that continue it. */
  readonly lines: [HelpLine, ...HelpLine[]];
  readonly heading: HelpLine | undefined;
  term: string;
  help: string;
  /** Where its description starts. */
  column?: number;
  readonly isOption: boolean;
  /** An option's signature, where it could be read. */
  forms?: readonly Form[];
}

const STARTS_OPTION = /^(?:--?[^\s-]|\+\w, --)/;
const GAP = / {2,}| - /;
/** A second option on the same line: `-a  add files    -d  drop files`. */
const SECOND_OPTION = / (?=-\S {2,}[a-z])| {2}(?=-\w\w? [a-z]+ )/;

export const titleOf = (heading: HelpLine | undefined): string => heading?.text.replace(/:$/, '') ?? '';

function isHeading({ text, indent }: HelpLine, next: HelpLine | undefined, isSetOff: boolean): boolean {
  if (text.length > 70 || !/^\p{L}/u.test(text) || text.includes('  ')) return false;
  if (text.endsWith(':')) return true;
  const leadsOn = !!next && (next.indent > indent || STARTS_OPTION.test(next.text) || /^[A-Z ]+$/.test(text));
  return isSetOff && leadsOn && !/[.,\\]$|: |\. [A-Z]/.test(text.replace(/\(.*\)/, ''));
}

function optionRow(line: HelpLine, heading: HelpLine | undefined, column: number | undefined): Row {
  const { text, indent } = line;
  const { forms, length } = readSignature(text, column && column - indent);
  const help = text.slice(length).replace(/^ *(?:\(\*+\) +)?(?:[:=-] +)?/, '');
  const row = { heading, term: text.slice(0, length), help, isOption: true, forms };
  return { ...row, lines: [line], column: help ? indent + text.length - help.length : undefined };
}

function otherRow(line: HelpLine, heading: HelpLine | undefined): Row {
  const { text, indent } = line;
  const gap = GAP.exec(text);
  const start = gap ? gap.index + gap[0].length : text.length;
  const row = { heading, term: text.slice(0, gap?.index), help: text.slice(start), isOption: false };
  return { ...row, lines: [line], column: gap ? indent + start : undefined };
}

/** Whether the line goes on with the row's description. `usual` is where the descriptions above it start. */
function continues(row: Row, { text, indent }: HelpLine, isSetOff: boolean, usual = Infinity): boolean {
  const depth = indent - row.lines[0].indent;
  const isInColumn = depth > 0 && indent >= (row.column ?? usual);
  const isOption = STARTS_OPTION.test(text);
  if (!row.isOption) {
    if (row.column !== undefined) return isInColumn;
    // argparse lists its subcommands under their slot.
    return !isSetOff && !isOption && depth > 2 && !!row.heading && !text.includes('  ');
  }
  if (isOption) return isInColumn || (depth > 6 && !row.help && !text.includes('  '));
  if (isSetOff) return isInColumn || (depth > 1 && !row.help);
  // yargs sets its tags flush right, so long ones reach into the margin.
  const isInTag = text.startsWith('[') || /\[default:[^\]]*$/.test(row.help.slice(-1000));
  return depth > 0 || isInTag || (depth === 0 && !row.help && !text.endsWith(':'));
}

function addLine(row: Row, line: HelpLine, text: string, isSetOff: boolean): void {
  row.column ??= line.indent;
  // argparse and its kin break a line after any hyphen.
  const joint =
    isSetOff || /^[-*•] /.test(text) ? '\n' : /\w-$/.test(row.lines.at(-1)?.text.slice(-2) ?? '') ? '' : ' ';
  row.help += row.help ? joint + text : text;
  row.lines.push(line);
}

/** A dash-led line is prose where it is wrapped from a sentence, or stands in an example or a table of values. */
function isProse(
  { text, indent }: HelpLine,
  next: HelpLine | undefined,
  above: Row | undefined,
  heading: HelpLine | undefined,
): boolean {
  if (above?.lines.at(-1)?.text.endsWith(' \\')) return true;
  if (!above || above.isOption)
    return /example/i.test(titleOf(heading)) && !text.includes('  ') && (next?.indent ?? 0) <= indent;
  if (above.column !== undefined) return /^-[A-Z] {2}/.test(text) && !/option|flag/i.test(titleOf(heading));
  const leadsNowhere = (next?.indent ?? 0) <= indent || text.endsWith(':');
  return /example/i.test(titleOf(heading)) || (!text.includes('  ') && leadsNowhere);
}

/** Splits the lines into rows, each under its heading. */
export function readRows(lines: readonly HelpLine[]): Row[] {
  const rows: Row[] = [];
  const filled = lines.filter(({ text }) => text);
  const blank = new Set(lines.filter(({ text }) => !text).map(({ number }) => number + 1));
  let heading: HelpLine | undefined;
  let open: Row | undefined;
  let usual: number | undefined;
  filled.forEach((line, at) => {
    const { text } = line;
    const isSetOff = at === 0 || blank.has(line.number);
    if (open?.isOption && open.term.endsWith(',') && !isSetOff && STARTS_OPTION.test(text)) {
      const { forms = [], term, help } = optionRow(line, heading, usual);
      if (line.indent <= open.lines[0].indent || !open.help) {
        [open.forms, open.term] = [open.forms?.concat(forms), term];
        if (help) addLine(open, line, help, false);
        return;
      }
    }
    if (open && continues(open, line, isSetOff, usual)) addLine(open, line, text, isSetOff);
    else if (STARTS_OPTION.test(text) && !isProse(line, filled[at + 1], isSetOff ? undefined : open, heading)) {
      const second = text.slice(8, 100).search(SECOND_OPTION) + 8;
      const parts = second < 8 || !/^-\S\S? /.test(text) ? [text] : [text.slice(0, second), text.slice(second)];
      for (const part of parts) rows.push((open = optionRow({ ...line, text: part.trim() }, heading, usual)));
    } else if (isHeading(line, filled[at + 1], isSetOff) && (isSetOff || line.indent <= (heading?.indent ?? 2))) {
      [heading, open] = [line, undefined];
    } else rows.push((open = otherRow(line, heading)));
    if (open?.isOption) usual = open.column ?? usual;
  });
  return rows;
}
