import { BRACKETED } from '../../grammar/help-signature-lexer.js';
import type { HelpLine } from './unbox.js';

export interface UsageLines {
  /** The words that start the program. */
  readonly name: string;
  /** The words after the name, for each way to call the program. */
  readonly forms: readonly (readonly string[])[];
  /** The lines that they stand on, with their heading. */
  readonly lines: readonly HelpLine[];
}

const WORD = new RegExp(`(?:${BRACKETED}|\\S)+`, 'g');
const WRAPPED = new RegExp(`^(?:${BRACKETED})$`);
const LONGEST_USAGE = 20_000;

/** A bracketed stretch is part of one word, and dots belong to the word before them. */
export const wordsOf = (text: string): string[] =>
  text.slice(0, LONGEST_USAGE).replaceAll(' ...', '...').match(WORD) ?? [];

/** What stands inside `[...]` or `(...)`, where the word is no more than that. */
export const insideOf = (word: string): string | undefined =>
  /^[[(]/.test(word) && WRAPPED.test(word) ? word.slice(1, -1) : undefined;

const HEADING = /^(?:usage(?: of (?=\S+:$)|:|$)|(?:syntax|synopsis)(?::|$))|^.*\. usage:$/i;
/** A line such as `mocha [spec..]`, which some families print with no heading. */
const BARE_USAGE = /^[\w./-]+(?: [a-z][\w-]*){0,3} [[<](?!version)\S+(?: [^a-z]\S*| [\w.]+(?= \[))*$/;
/** Prose may start with the program's name too. */
const SENTENCE = /^\S+(?: [a-z]+,?){5}/;
const NAME_WORD = /^[a-z][\w:-]*$/;

function textsOf(all: readonly HelpLine[], start: number, lines: HelpLine[]): string[] {
  const texts: string[] = [];
  let program = '';
  for (const line of all.slice(start)) {
    const heading = lines[0] ?? line;
    const isFurther = /^or:? /i.test(line.text) || (line !== heading && /^usage:/i.test(line.text));
    const text = line.text
      .replace(HEADING, '')
      .replace(/^(?:USAGE|or:?) /, '')
      .trim()
      .replace(/^\$ |:$/g, '');
    if (!program) {
      if (text.startsWith('-') || (line !== heading && line.text.endsWith(':'))) break;
      [program = ''] = text.split(' ', 1);
      if (program) texts.push(text);
    } else if (SENTENCE.test(text)) break;
    else if (isFurther || `${text} `.startsWith(`${program} `)) texts.push(text);
    else if (/^[[(<{|]/.test(text) || (line.indent > heading.indent + 6 && /^[^-]|^\S+( \S+)*$/.test(text) && text)) {
      texts.push(`${texts.pop() ?? ''} ${text}`);
    } else if (!text.includes(`| ${program} `)) break;
    lines.push(line);
  }
  return texts;
}

/** Finds the usage lines. The name is the words that all of them start with, or those up to the `command` that was asked. */
export function findUsage(all: readonly HelpLine[], command?: string): UsageLines | undefined {
  let start = all.findIndex(
    ({ text }) => text.length < LONGEST_USAGE && (HEADING.test(text) || text.startsWith('USAGE ')),
  );
  if (start < 0) start = all.slice(0, 12).findIndex(({ text }) => text.length < 200 && BARE_USAGE.test(text));
  if (start < 0) return undefined;
  const lines: HelpLine[] = [];
  // Some usage lines have a description after a gap.
  const forms = textsOf(all, start, lines).map((text) =>
    wordsOf(
      text
        .replace(/ {2}(?=[A-Za-z][a-z]+ [a-z])/, '\n')
        .split('\n', 1)
        .join(''),
    ),
  );
  const asked = forms.flatMap((form) => {
    // commander writes a command with its alias: `build|b`.
    const at = form.findIndex((word) => command !== undefined && word.split('|').includes(command));
    return at > 0 ? [{ name: [form[0], command].join(' '), words: form.slice(at + 1) }] : [];
  });
  if (asked[0]) return { name: asked[0].name, forms: asked.map(({ words }) => words), lines };
  const [first = []] = forms;
  const isName = (word: string, at: number): boolean =>
    at === 0 ||
    (/^(?:python|py)[\d.]*$/.test(first[0] ?? '') && first[1] === '-m' && at < 3) ||
    (NAME_WORD.test(word) && forms.every((form) => form[at] === word));
  const end = first.findIndex((word, at) => !isName(word, at));
  const name = end < 0 ? first : first.slice(0, end);
  return { name: name.join(' '), forms: forms.map((form) => form.slice(name.length)), lines };
}
