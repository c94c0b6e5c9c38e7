import { titleOf, type Row } from './layout.js';
import { readNotes } from './notes.js';
import { insideOf, wordsOf, type UsageLines } from './usage-lines.js';

/** A subcommand as a list shows it. */
export interface ListedCommand {
  readonly name: string;
  readonly aliases: string[];
  readonly help: string;
  /** The rest of its usage line. */
  readonly words: readonly string[];
  readonly row?: Row;
}

/** The place of the subcommand in a usage line. */
export const SLOT = /^[[<]?(?:sub-?)?(?:command|cmd)s?[>\]]*(?:\.\.\.)?$|^\{.*\}\.\.\.$/i;

const NAME = '[a-z\\d][\\w.:-]*';
/** `build, b`, `add|a`, `co (checkout)`, `run*` and `auth:`, then the command's arguments or its summary. */
const TERM = new RegExp(`^(${NAME}?)[*:]?((?:(?:, ?|\\|| \\()${NAME})*)[),]?(?: (.*))?$`, 'i');
const OTHER_TABLE = /example|topic|environment|variable|alias|learn|option|flag|usage|\bexit|status/i;

function listedIn(row: Row, program: string): ListedCommand | undefined {
  const term = row.term.startsWith(`${program} `) ? row.term.slice(program.length + 1) : row.term;
  const [, name, aliases = '', rest = ''] = TERM.exec(term.slice(0, 400)) ?? [];
  const isSummary = !/^(?:[[<{-]|[A-Z]{2}|$)/.test(rest);
  // The longest name has one space after it. Prose stands no deeper than its heading.
  if (
    !name ||
    /^(?:[A-Z][a-z]|\d+$)/.test(name) ||
    (isSummary && (!!row.help || row.lines[0].indent <= (row.heading?.indent ?? 0)))
  )
    return undefined;
  const { help } = readNotes(isSummary ? rest : row.help);
  return { name, aliases: aliases.match(/\w[\w.:-]*/g) ?? [], help, words: isSummary ? [] : wordsOf(rest), row };
}

/** The word that may name a usage line's subcommand, and what follows it: `[-v] add <x>`, or `[push [<x>]]`. */
export function leadingWord(form: readonly string[]): { name: string; words: readonly string[] } {
  const at = form.findIndex((word) => !/^\[(?:-|options?\b)/i.test(word));
  const [first = '', ...rest] = at < 0 ? [] : form.slice(at);
  const [name = '', ...words] =
    rest.length === 0 && first.includes(' ') ? wordsOf(insideOf(first) ?? first) : [first, ...rest];
  return { name, words };
}

/** The subcommands: those in tables, and those that only the usage lines name. */
export function findCommands(
  rows: readonly Row[],
  { name: program, forms }: Omit<UsageLines, 'lines'>,
): ListedCommand[] {
  const found = new Map<string, ListedCommand>();
  const add = (command: ListedCommand | undefined): void => {
    if (command && command.name !== program && !found.has(command.name)) found.set(command.name, command);
  };
  const addNames = (list: string, row?: Row): void => {
    for (const name of list.match(/[^\s,{}.]+/g) ?? []) add({ name, aliases: [], help: '', words: [], row });
  };
  const slot = forms.flat().find((word) => SLOT.test(word));
  const isTable = (row: Row): boolean =>
    /commands?\b/i.test(titleOf(row.heading)) && !/\bcommand[ -]line|, /i.test(titleOf(row.heading));
  const hasTable = rows.some(isTable);
  let parent: Row | undefined;
  for (const row of rows) {
    const [title, { indent }] = [titleOf(row.heading), row.lines[0]];
    if (parent && (parent.heading !== row.heading || indent <= parent.lines[0].indent)) parent = undefined;
    if (`${row.term}...` === slot || row.term === slot) parent = row;
    else if (parent) add(listedIn(row, program));
    else if (OTHER_TABLE.test(title) || !row.heading) continue;
    else if (isTable(row) && /^(?:[\w-]+, ){2}/.test(row.term) && !row.help) addNames(row.term, row);
    // git sorts its commands under headings of free text.
    else if (isTable(row) || (slot && !hasTable && row.help && indent > 0 && !/argument|positional/i.test(title)))
      add(listedIn(row, program));
  }
  const aliases = new Set([...found.values()].flatMap((command) => command.aliases));
  if (slot?.startsWith('{'))
    addNames(
      slot
        .slice(1, -4)
        .split(',')
        .filter((name) => !aliases.has(name))
        .join(),
    );
  const bullets = new Map(rows.map(({ term }) => [/^- (\S+): /.exec(term)?.[1], term.slice(term.indexOf(': ') + 2)]));
  const leads = forms.length > 1 ? forms.map(leadingWord).filter(({ name }) => /^[a-z][a-z\d-]*$/.test(name)) : [];
  // A lone plain word after the options is more likely a placeholder in lower case.
  const isCommand = (name: string): boolean =>
    forms.some(([first]) => first === name) || (leads.length > 2 && !hasTable);
  for (const { name, words } of leads) {
    const listed = found.get(name);
    if (listed?.words.length === 0) found.set(name, { ...listed, words });
    else if (!SLOT.test(name) && isCommand(name)) add({ name, aliases: [], help: bullets.get(name) ?? '', words });
  }
  return [...found.values()];
}
