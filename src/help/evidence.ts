/** The parts of a text that evidence is looked for in. */
interface Parts {
  readonly text: string;
  /** From the usage heading to the next blank line or row. */
  readonly usage: string;
  /** The start of each dash-led line, up to its description. One on each line. */
  readonly rows: string;
}

type Mark = readonly [weight: number, part: keyof Parts, pattern: RegExp];

/** Notation that docopt would misread. */
const DECISIVE = 4;
/** Notation that docopt reads, but hardly as its author meant. */
const LIKELY = 2;
/** A habit of other families, which a docopt author may share. */
const HINT = 1;
const DOCOPT = -1;

const MARKS: readonly Mark[] = [
  // GNU's and git's further lines, cac's prompt, argparse's commands, optional values and commander's lists.
  [DECISIVE, 'usage', /^ *(?:or:|or {2}|\$ \w)|\} \.\.\.|\w\[=|\[no-\]|\w\.\.\.>|\[\.\.\.[\w\]]|…/m],
  // Negations, optional values, and click's pairs.
  [DECISIVE, 'rows', /\[no-?\]|\w ?\[=| \/ -|\w\.\.\.>/],
  // Boxes, yargs' tags, clap's choices and Go's flag package.
  [DECISIVE, 'text', /[╭┌]─|\[(?:boolean|possible values: .*)\]|^Usage of \S+:|^ {2}-\w.*\n {4}\t/m],
  // Lower-case lists and slots, which docopt takes for command words.
  [LIKELY, 'usage', /\[(?:command|[a-z][\w-]{2,} ?\.\.\.)\]|\[[a-z]{3,}\] \.\.\.|[ []\{[\w-]+[,|]/],
  [LIKELY, 'usage', /^[^<]*\] \[?(?:\w*file(?:name)?|path|dir(?:ectory)?|url|input|arg(?:ument)?|pattern)s?\b[^<]*$/],
  // argparse's optional values and choices.
  [LIKELY, 'rows', /^\S+ (?:\[[A-Z_]+(?: \.\.\.)?\]|\{[\w-]+,)/m],
  // Two long flags for one option, long flags with one dash, and Go's types.
  [LIKELY, 'rows', /--\S+, --|^-[a-z]{3}[^]*^-[a-z]{3}|^-[^]*? (?:string|strings|duration|stringArray)$/m],
  [
    LIKELY,
    'text',
    /^(?:positional|optional) arguments:\n +(?:[a-z{]|-h, --help +show)|^options:\n +-h, --help +show this/m,
  ],
  [LIKELY, 'text', /, --help +(?:display help for command|output usage information|help for \S+$)|see \S+\(\d\)\.$/m],
  [HINT, 'text', /(?:, | {3})--help +(?:(?:show|display|print|give) this help(?: [a-z]|$)|Show help\.|Prints? help)/m],
  [HINT, 'text', /^ {6}--\w[^]*^ {2}-\w, --|^ {2}-\w \w+, --|^ {2}--[\w-]+ <|^Report .*bugs|^Flags:|\(default[ :]/m],
  [HINT, 'usage', /[A-Z]\[|\[-\w [a-z][\w-]+\]/],
  [DOCOPT, 'rows', /^-\w --/m],
  [DOCOPT, 'usage', /\n.*-h ?\| ?--help|\n *\S+ \(?--(?:help|version)\)?$/m],
  [DOCOPT, 'usage', /--[\w-]+=</],
];

/** The place of the options, under any name but docopt's own. */
const FOREIGN_SLOT =
  /(?<![ [(|]-[\w-]{1,40}[ =]?)(?:[[< ](?:OPTIONS?|FLAGS|Options)|[[<](?:\w[\w-]{0,30} ?)?(?:options?|opts|flags|switches))\b/;
const ROW = /^[ \t]*--?[^\s-]\S{0,60}(?: \S{1,60}){0,6}/gm;
const LONGEST_USAGE = 4000;
/** Evidence shows early, and a longer look would slow every docopt text down. */
const LONGEST_LOOK = 30_000;

function partsOf(whole: string): Parts & { readonly signatures: readonly string[] } {
  const text = whole.slice(0, LONGEST_LOOK).replace(/\r\n?/g, '\n');
  const start = text.search(/\busage:|^ *usage\b/im);
  const rest = start < 0 ? '' : text.slice(start, start + LONGEST_USAGE).replace(/^usage:?\s+/i, '');
  const signatures = text.match(ROW)?.map((row) => row.trimStart()) ?? [];
  return {
    text,
    usage: rest.split(/\n *(?:\n|-.* {2}|[\w ]+:\n)/, 1).join(''),
    rows: signatures.join('\n'),
    signatures,
  };
}

/** Whether docopt would refuse most of the listed options, since no usage line has a place for them. */
function weighUnreachable(usage: string, signatures: readonly string[]): number {
  if (usage.includes('[options]')) return 0;
  const isNamed = (signature: string): boolean => !!signature.match(/-[\w-]+/g)?.some((flag) => usage.includes(flag));
  const unnamed = signatures.filter((signature) => !isNamed(signature)).length;
  if (unnamed > 0 && FOREIGN_SLOT.test(usage)) return DECISIVE;
  // With no row to declare it, docopt takes the value in `[-f file]` for a command word.
  if (signatures.length === 0) return Number(/\[-\w [a-z]/.test(usage));
  if (unnamed < 3 || unnamed < signatures.length * 0.75) return 0;
  return HINT;
}

/**
 * How much speaks for another family than docopt. `doubtful` is too little to overrule a text that docopt can read,
 * and enough not to call one that it cannot read a broken docopt text.
 */
export function foreignEvidence(text: string): 'none' | 'doubtful' | 'clear' {
  const parts = partsOf(text);
  // No library prints brackets that do not balance, so they point to a docopt author's slip.
  const slip = parts.usage.split(/[[(]/).length === parts.usage.split(/[\])]/).length ? 0 : DOCOPT;
  const weight = MARKS.reduce(
    (sum, [points, part, pattern]) => sum + (pattern.test(parts[part]) ? points : 0),
    weighUnreachable(parts.usage, parts.signatures) + slip,
  );
  return weight >= LIKELY ? 'clear' : weight === HINT ? 'doubtful' : 'none';
}
