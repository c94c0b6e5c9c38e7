// The habits of other help families, and those of docopt authors, as evidence for a text's dialect.
import type { Position } from '../model/diagnostic.js';

/** One observation. A positive weight speaks against docopt, and a negative one for it. */
export interface DialectEvidence {
  readonly weight: number;
  /** Completes "This is not read as docopt, because ...". */
  readonly reason: string;
  readonly position?: Position;
}

/** Notation that docopt gets wrong for certain. */
export const DECISIVE = 6;
/** Notation that docopt reads, but hardly as its author meant. This much in all is enough to overrule docopt. */
export const LIKELY = 2;
/** A habit of another family, which a docopt author may share. */
export const HINT = 1;
const DOCOPT_HABIT = -1;

/** `usage` is the usage section, and `rows` has the start of each option row on a line of its own. */
type TextPart = 'text' | 'usage' | 'rows';

const HABITS: readonly (readonly [weight: number, part: TextPart, pattern: RegExp, habit: string])[] = [
  [
    DECISIVE,
    'usage',
    /^ *(?:or:|or {2}|\$ \w)|\} \.\.\.|\w\[=|\[no-\]|\w\.\.\.>|\[\.\.\.[\w\]]|…/m,
    'usage lines of another kind',
  ],
  [DECISIVE, 'rows', /\[no-?\]|\w ?\[=| \/ -|\w\.\.\.>/, 'negated flags or optional values'],
  [
    DECISIVE,
    'text',
    /[╭┌]─|\[(?:boolean|possible values: .*)\]|Usage of \S+:\n|\n {2}-\w.*\n {4}\t/,
    "another library's layout",
  ],
  [DECISIVE, 'text', /(?:^|\n)```|\n\| *`?-/, 'Markdown'],
  [LIKELY, 'usage', /\[(?:command|[a-z][\w-]{2,} ?\.\.\.)\]|\[[a-z]{3,}\] \.\.\./, 'placeholders in lower case'],
  [LIKELY, 'rows', /^\S+ (?:\[[A-Z_]+(?: \.\.\.)?\]|\{[\w-]+,)/m, 'optional values or choices'],
  [LIKELY, 'text', /\n\n--?\w[^\s]*(?:, -\S+)?\n[A-Z]/, 'descriptions that are not indented'],
  [LIKELY, 'text', /\n {2}[a-z]+=[A-Z]+ {2}/, 'rows such as key=VALUE'],
  [LIKELY, 'rows', /--\S+, --/, 'two long flags for one option'],
  [LIKELY, 'rows', / (?:string|strings|duration|stringArray)$/m, "Go's types"],
  [
    LIKELY,
    'text',
    /(?:positional|optional) arguments:\n +(?:[a-z{]|-h, --help +show)|\noptions:\n +-h, --help +show this/,
    "argparse's headings",
  ],
  [
    LIKELY,
    'text',
    /, --help +(?:display help for command|output usage information|help for \S+$)|see \S+\(\d\)\.$/m,
    "another library's wording",
  ],
  [
    HINT,
    'text',
    /--help(?<=(?:, | {3})--help) +(?:(?:show|display|print|give) this help(?: [a-z]|$)|Show help\.|Prints? help)/m,
    "another library's wording",
  ],
  [
    HINT,
    'text',
    /\n(?: {6}--\w[^]*\n {2}-\w, --| {2}-\w \w+, --| {2}--[\w-]+ <|Report .*bugs|Flags:)|\(default[ :]/,
    "another family's layout",
  ],
  [HINT, 'usage', /[A-Z]\[|^\S*\.(?:ba|z)?sh\b|^\$/, "a shell script's notation"],
  [DOCOPT_HABIT, 'rows', /^-\w --/m, ''],
  [DOCOPT_HABIT, 'text', /\[default: /, ''],
  [DOCOPT_HABIT, 'usage', /\n.*-h ?\| ?--help|\n *\S+ \(?--(?:help|version)\)?$/m, ''],
  [DOCOPT_HABIT, 'usage', /--[\w-]+=</, ''],
];

const ROW = /^[ \t]*--?[^\s-]\S{0,60}(?: \S{1,60}){0,6}/gm;
const MAX_USAGE_LENGTH = 4000;
/** Habits show early, and searching further would slow every long docopt text down. */
const MAX_SEARCH_LENGTH = 30_000;

/** The habits that show in the text, without parsing it. */
export function habitsOf(whole: string): DialectEvidence[] {
  const text = whole.slice(0, MAX_SEARCH_LENGTH).replace(/\r\n?/g, '\n');
  const start = text.search(/\busage:/i);
  const afterHeading = start < 0 ? '' : text.slice(start + 'usage:'.length, start + MAX_USAGE_LENGTH).trimStart();
  const parts: Record<TextPart, string> = {
    text,
    usage: afterHeading.split(/\n *(?:\n|-.* {2}|[\w ]+:\n)/, 1).join(''),
    rows: (text.match(ROW) ?? []).map((row) => row.trimStart()).join('\n'),
  };
  return HABITS.filter(([, part, pattern]) => pattern.test(parts[part])).map(([weight, , , habit]) => ({
    weight,
    reason: `it has ${habit}`,
  }));
}
