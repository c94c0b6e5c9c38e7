import type { Argument } from '../model/argument.js';
import { argumentPattern } from '../model/default-pattern.js';
import type { Pattern } from '../model/pattern.js';
import { either, leaf, mapLeaves, optional, repeat, sequence } from '../model/pattern-tree.js';
import type { Command } from '../model/spec.js';
import type { TokenRules } from '../model/token-rules.js';
import { leadingWord, SLOT } from './commands.js';
import type { Row } from './layout.js';
import { choicesIn, readNotes } from './notes.js';
import { describeValue } from './option.js';
import { optionsIn } from './option-table.js';
import { bareName, readPositionals } from './positionals.js';
import { insideOf } from './usage-lines.js';

export interface ScopeParts {
  /** The words of each usage line. */
  readonly forms: readonly (readonly string[])[];
  /** Whether a library wrote the one usage line from the parser, so that what it requires is no guess. */
  readonly isExact?: boolean;
  readonly options?: readonly Argument[];
  readonly commands?: Command[];
  readonly rules?: TokenRules;
  /** The rows that may describe a positional. Those that do are taken out. */
  readonly rows?: Set<Row>;
}

const FURTHER = '...';
const MOST_WORDS = 200;

/** Each option in turn. An exact usage line tells which are required, and which exclude each other. */
function optionPatterns(
  options: readonly Argument[],
  words: readonly string[],
  byFlag: ReadonlyMap<string, Argument>,
): Pattern[] {
  const groups = new Map<Argument, Pattern | undefined>();
  for (const word of words) {
    const named = optionsIn([word]).map((text) => byFlag.get(text.split(/[ =]/, 1).join('')));
    const members = [...new Set(named)].filter((option) => option !== undefined);
    const [first] = members;
    if (first && word.startsWith('-')) first.required = true;
    if (
      members.length < 2 ||
      named.length !== insideOf(word)?.split(/\| ?-/).length ||
      members.some((option) => groups.has(option))
    )
      continue;
    const choice = either(members.map((option) => argumentPattern({ ...option, required: true })));
    for (const option of members)
      groups.set(option, option === first ? (word.startsWith('(') ? choice : optional(choice)) : undefined);
  }
  return options.flatMap((option) => (groups.has(option) ? (groups.get(option) ?? []) : argumentPattern(option)));
}

function describePositionals(found: ReadonlyMap<string, Argument>, rows = new Set<Row>()): void {
  for (const argument of found.values()) {
    if (choicesIn(argument.dest)) describeValue(argument, argument.dest, { help: '' });
  }
  for (const row of rows) {
    const [name = '', type = ''] = row.term.split(' ');
    const argument =
      found.get(bareName(row.term)) ?? (row.help && /^[<[A-Z]/.test(type) ? found.get(bareName(name)) : undefined);
    if (!argument || argument.help || !row.heading) continue;
    describeValue(argument, type || name, readNotes(row.help));
    rows.delete(row);
  }
}

/** One parser: its options, the positionals of its first usage line that has any, its commands and further arguments. */
export function buildScope({
  forms,
  isExact,
  options = [],
  commands = [],
  rules,
  rows,
}: ScopeParts): Required<Pick<Command, 'arguments' | 'commands' | 'pattern' | 'tokens'>> {
  const byFlag = new Map(options.flatMap((option) => option.flags.map((flag) => [flag, option])));
  const names = new Set(commands.map(({ name }) => name));
  // Where options are listed as commands, they fill the usage line's slot, and so come after the others.
  const isAction = ({ group = '' }: Argument): boolean => /^(?:commands|actions)$/i.test(group);
  const ordered = options.toSorted((a, b) => Number(isAction(a)) - Number(isAction(b)));
  const hasSlot = commands.length > 0 || options.some(isAction);
  const found = new Map<string, Argument>();
  let [parts, leadsToCommand]: [Pattern[], boolean] = [[], false];
  for (const form of forms.filter((words) => !names.has(leadingWord(words).name))) {
    const slot = hasSlot ? form.findIndex((word) => SLOT.test(word)) : -1;
    const words = (slot < 0 ? form : form.slice(0, slot))
      .filter((word) => !/^\[-/.test(word) && !names.has(word))
      .slice(0, MOST_WORDS);
    const own = new Map<string, Argument>();
    const ownParts = readPositionals(words, byFlag, found.size === 0 ? found : own);
    if (parts.length === 0) [parts, leadsToCommand] = [ownParts, slot >= 0];
    // "cp SOURCE DEST" takes several sources where another line says so.
    for (const [name, argument] of found) if (own.get(name)?.action === 'append') argument.action = 'append';
  }
  describePositionals(found, rows);
  // Ids are unique, so a positional that is called like a command gets another.
  const idOf = (id: string): string => (names.has(id) ? `<${id}>` : id);
  for (const argument of found.values()) argument.id = idOf(argument.id);
  parts = parts.map((part) => mapLeaves(part, ({ id }) => leaf(idOf(id))));

  const lists = new Set([...found.values()].flatMap(({ id, action }) => (action === 'append' ? id : [])));
  const withLists = (part: Pattern): Pattern =>
    part.kind === 'repeat' ? part : mapLeaves(part, (node) => (lists.has(node.id) ? repeat(node) : node));
  const all = sequence(parts.map(withLists));
  const positionals = isExact || parts.every(({ kind }) => kind === 'optional') ? all : optional(all);
  const further = optional(repeat(leaf(FURTHER)));
  const leaves = commands.map(({ id }) => leaf(id));
  const rest = leadsToCommand
    ? sequence([positionals, either([...leaves, further])])
    : either([...leaves, sequence([positionals, further])]);

  const help = 'Whatever the help text does not show. Each is one word, and is passed on as it is.';
  const runsCommand = [...found.values()].some(({ dest }) => SLOT.test(dest));
  return {
    arguments: [
      ...found.values(),
      ...ordered,
      { id: FURTHER, flags: [], dest: FURTHER, action: 'append', label: 'Further arguments', help },
    ],
    commands,
    pattern: sequence([...optionPatterns(ordered, isExact ? (forms[0] ?? []) : [], byFlag), rest]),
    tokens: {
      abbreviations: false,
      dashes: true,
      further: FURTHER,
      ...(runsCommand && { optionsFirst: true }),
      ...rules,
    },
  };
}
