import type { Spec } from '../model/spec.js';
import type { HelpLine } from './help-line.js';

export interface ListedExamples {
  readonly examples: NonNullable<Spec['examples']>;
  /** The lines that held them, with their comments. */
  readonly lines: ReadonlySet<HelpLine>;
}

const MAX_EXAMPLES = 50;
const MAX_HEADING_INDENT = 10;
/** "Examples:" as a heading, or at the start or the end of a line. */
const LABEL = /^(?:[\w ]{0,20}\bexamples?(?: usage)?|e\.g\.?)(?: ?: *|$)|^.*\. +examples?:$/i;
/** A comment after an example. A quote before it must have been closed. */
const COMMENTED = /^((?:[^"']|"[^"]*"|'[^']*')*?)(?: +(?:#|=>|\/\/) +| {2,}(?:- )?(?=[A-Za-z(])| - (?=[A-Z]))(.*)/;

const baseName = (word: string): string => word.replace(/^.*\//, '');

/** The words of a command line after the program's name. */
export const argumentsOf = (command: string, program: string): string[] =>
  command.slice(program.length).match(/\S+/g) ?? [];

/** The command line, with the program named as in the usage. Nothing if the line calls something else. */
function asCommand(text: string, program: string): string | undefined {
  const line = text.replace(/^[$>%] +/, '');
  if (`${line} `.startsWith(`${program} `)) return line;
  const [first = ''] = line.split(' ', 1);
  const isSameFile = baseName(first) === baseName(program.split(' ').at(-1) ?? '') && /[./]/.test(first);
  return isSameFile ? program + line.slice(first.length) : undefined;
}

/** The words after the program's name in each command line that is indented under a sentence with a colon. */
export function sampleCalls(lines: readonly HelpLine[], program: string): string[][] {
  return lines.flatMap((line, index) => {
    const above = lines[index - 1];
    const isIntroduced = !!above?.text.endsWith(':') && line.indent > above.indent;
    const command = isIntroduced && program ? asCommand(line.text, program) : undefined;
    return command ? [argumentsOf(command, program)] : [];
  });
}

/** The line that explains an example: a comment or a sentence above it, or an indented line below it. */
function commentOf(example: HelpLine, above: HelpLine | undefined, below: HelpLine | undefined): HelpLine | undefined {
  const isSentenceAbove = example.text.startsWith('$') && /^[A-Z][a-z]+ [A-Za-z]/.test(above?.text ?? '');
  if (isSentenceAbove || /^#|:$/.test(above?.text ?? '')) return above;
  return below?.text && below.indent > example.indent ? below : undefined;
}

/** Finds the command lines under "Examples:". A comment beside one, above it or indented below it is its help. */
export function findExamples(all: readonly HelpLine[], program: string): ListedExamples {
  const examples: ListedExamples['examples'] = [];
  const lines = new Set<HelpLine>();
  let heading: HelpLine | undefined;
  for (let index = 0; index < all.length && examples.length < MAX_EXAMPLES; index++) {
    const line = all[index];
    if (!line?.text || line.text.length > 1000) continue;
    // A deeply indented example is part of one option's description.
    const label = line.indent < MAX_HEADING_INDENT ? LABEL.exec(line.text)?.[0] : undefined;
    if (label !== undefined) heading = line;
    else if (heading && line.indent <= heading.indent && /^[\w ]+:$|^[A-Z ]+$/.test(line.text)) heading = undefined;
    let text = heading && program ? asCommand(line.text.slice(label?.length), program) : undefined;
    if (!heading || !text) continue;
    const above = all[index - 1];
    const own = [heading, line];
    for (let next = all[index + 1]; next && text.endsWith(' \\'); next = all[++index + 1]) {
      text = text.slice(0, -1) + next.text;
      own.push(next);
    }
    const [, command = text, beside] = COMMENTED.exec(text) ?? [];
    // A line with placeholders is a further usage line, and cannot be run. Prose may start with the name too.
    if (/<[a-z][\w -]*>| \[-|[a-z] [a-z]+ [a-z]+ [a-z]+\.$/i.test(command)) continue;
    const isFree = (other: HelpLine | undefined): boolean => !!other?.text && other !== heading && !lines.has(other);
    const below = label === undefined ? all[index + 1] : undefined;
    const comment = beside ? undefined : commentOf(line, isFree(above) ? above : undefined, below);
    const help = beside ?? comment?.text.replace(/^#+ *|:$/g, '');
    examples.push({ command, ...(help && { help }) });
    for (const used of comment ? [...own, comment] : own) lines.add(used);
  }
  return { examples, lines };
}
