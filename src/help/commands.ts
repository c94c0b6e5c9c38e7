// Finds the subcommands of a help text, in its tables and in its usage lines.
import type { Position } from '../model/diagnostic.js';
import { groupBy } from '../model/lists.js';
import { positionIn, titleOf } from './help-line.js';
import { parseNotation } from './notation.js';
import { readTags } from './description-tags.js';
import type { HelpRow } from './rows.js';
import {
  isOperand,
  isOptionItem,
  type OperandItem,
  type OptionItem,
  type UsageEvidence,
  type UsageForm,
} from './usage-form.js';
import { readUsageForms } from './usage-items.js';
import { bareName, choicesIn, isCommandSlot, isMarkedPlaceholder, namesValue } from './words.js';

/** A subcommand, as far as its parent's text shows it. */
export interface CommandEntry {
  readonly name: string;
  readonly aliases: string[];
  readonly help: string;
  readonly source: Position;
  /** What follows its name in each of its usage lines. */
  readonly forms: readonly UsageForm[];
  readonly row?: HelpRow;
}

const NAME = String.raw`[a-z\d][\w.:-]*`;
/** `build, b`, `add|a`, `co (checkout)`, `run*` or `auth:`, and then the command's arguments or its summary. */
const COMMAND_TERM = new RegExp(String.raw`^(${NAME}?)[*:]?((?:(?:, ?| ?\| ?| \()${NAME})*)[),]?(?: (.*))?$`, 'i');
const OTHER_TABLE = /example|topic|environment|variable|alias|learn|option|flag|usage|\bexit|status/i;

/** Other names for the place of a subcommand, if a table has them as its heading. */
const SLOT_NAME = /^(?:action|mode|operation|task|verb)$/;

/** The words in `{add,drop}`, `start|stop` or `<start|stop>`, unless some are placeholders. */
export function literalChoices(name: string): string[] | undefined {
  const choices = choicesIn(name.replace(/^<([^<>]*)>$/, '$1'));
  const isLiteral = (word: string): boolean =>
    /^[\w.-]+$/.test(word) && !isMarkedPlaceholder(word) && !namesValue(word) && word !== 'version';
  return choices && (name.startsWith('{') || choices.every(isLiteral)) ? choices : undefined;
}

function commandInRow(row: HelpRow, program: string, evidence: UsageEvidence): CommandEntry | undefined {
  const [line] = row.lines;
  const start = row.term.startsWith(`${program} `) ? program.length + 1 : 0;
  const [term = '', name, aliases = '', rest = ''] = COMMAND_TERM.exec(row.term.slice(start, 400)) ?? [];
  if (!name || name === program || /^(?:[A-Z][a-z]|\d+$)|\.\w{1,4}$/.test(name)) return undefined;
  // The longest name has only one space before its summary. Prose is not indented under its heading.
  const isSummary = !row.help && !/^(?:[[<{-]|[A-Z]{2}|$)/.test(rest);
  const isProse = line.indent <= (row.heading?.indent ?? 0) || /^[a-z].*\.$/.test(rest);
  if (isSummary ? isProse : /^(?:[a-z]+ ){3}/.test(rest)) return undefined;
  const positionOf = (offset: number): Position => positionIn(line, start + term.length - rest.length + offset);
  const forms =
    rest && !isSummary ? readUsageForms({ branches: parseNotation(rest), help: row.help, positionOf }, evidence) : [];
  const { help } = readTags(isSummary ? rest : row.help);
  return { name, aliases: aliases.match(/\w[\w.:-]*/g) ?? [], help, source: positionIn(line, start), forms, row };
}

/** The operand that stands for the subcommand in a usage line. */
export function commandSlotOf({ items }: UsageForm, names: ReadonlySet<string>): OperandItem | undefined {
  const operands = items.filter(isOperand);
  const listsCommands = ({ name }: OperandItem): boolean => !!literalChoices(name)?.some((choice) => names.has(choice));
  return (
    operands.find((item) => isCommandSlot(item.name) || listsCommands(item)) ??
    operands.find(({ name }) => SLOT_NAME.test(bareName(name)))
  );
}

const bareCommand = (name: string, source: Position, row?: HelpRow): CommandEntry => ({
  name,
  aliases: [],
  help: '',
  source,
  forms: [],
  row,
});

/** Whether the row is under a heading such as "Commands", or "Actions" where the usage has an `<action>`. */
function isInCommandTable({ heading, section }: HelpRow, operandNames: ReadonlySet<string>): boolean {
  const title = titleOf(heading?.text.startsWith('[') ? section : heading);
  const singular = title.toLowerCase().replace(/^available |s$/g, '');
  if (SLOT_NAME.test(singular)) return operandNames.has(singular);
  return /commands?\b/i.test(title) && !/\bcommand[ -]line|, /i.test(title) && !OTHER_TABLE.test(title);
}

/** The commands in a row that only lists names, with commas or in columns. `a, b` alone is a command and its alias. */
function namesInRow(row: HelpRow, previous: HelpRow | undefined): CommandEntry[] | undefined {
  const [line] = row.lines;
  const isList = /^[\w-]+(?:, [\w-]+){2,},?$|^[a-z][\w-]*(?: {2,}[a-z][\w-]*){2,}$/.test(line.text);
  if (!isList && !(previous?.term.endsWith(',') && !row.help)) return undefined;
  return [...line.text.matchAll(/[\w-]+/g)].map(({ 0: name, index }) =>
    bareCommand(name, positionIn(line, index), row),
  );
}

function commandsInTables(
  rows: readonly HelpRow[],
  forms: readonly UsageForm[],
  program: string,
  evidence: UsageEvidence,
): CommandEntry[] {
  const operands = forms.flatMap(({ items }) => items.filter(isOperand));
  const operandNames = new Set(operands.map(({ name }) => bareName(name)));
  const slot = operands.find(({ name, repeats }) => isCommandSlot(name) || (repeats && name.startsWith('{')));
  const list = slot?.name.startsWith('{') ? slot : operands[0];
  const listed = new Set(literalChoices(list?.name ?? ''));
  const hasTable = rows.some((row) => isInCommandTable(row, operandNames));

  /** Without a table of commands, a row describes one if the usage lists it, or has a slot that nothing else explains. */
  function describesCommand({ heading, term, help, lines: [line] }: HelpRow): boolean {
    const title = titleOf(heading);
    if (!help || /argument/i.test(title)) return false;
    return (
      listed.has(term) ||
      (!!slot && !hasTable && line.indent > 0 && !OTHER_TABLE.test(title) && !operandNames.has(bareName(term)))
    );
  }

  const commands: CommandEntry[] = [];
  // argparse lists the commands under a row for their placeholder.
  let slotRow: HelpRow | undefined;
  for (const row of rows) {
    if (slotRow && (slotRow.heading !== row.heading || row.lines[0].indent <= slotRow.lines[0].indent))
      slotRow = undefined;
    const isInTable = isInCommandTable(row, operandNames);
    const names = isInTable ? namesInRow(row, commands.at(-1)?.row) : undefined;
    if (row.term === slot?.name) slotRow = row;
    else if (names) for (const command of names) commands.push(command);
    else if (slotRow ?? (isInTable || describesCommand(row)))
      commands.push(...[commandInRow(row, program, evidence) ?? []].flat());
  }
  // The usage line may list commands that have no row.
  const described = new Set(commands.flatMap(({ name, aliases }) => [name, ...aliases]));
  const undescribed = [...listed].filter((name) => !described.has(name));
  if (!list || (list !== slot && undescribed.length === listed.size)) return commands;
  return commands.concat(undescribed.map((name) => bareCommand(name, list.position)));
}

/** The plain word that a usage line starts with, after any options. */
export function leadingWord({ items }: UsageForm): OperandItem | undefined {
  const first = items.find(isOperand);
  return first?.required && !first.repeats && /^[a-z][a-z\d:-]*$/.test(first.name) && !isCommandSlot(first.name)
    ? first
    : undefined;
}

/** The options in a parser's own lines, and those that come before the name of one of its commands. */
export function ownOptions(forms: readonly UsageForm[], commands: readonly CommandEntry[]): OptionItem[] {
  const names = new Set(commands.map(({ name }) => name));
  return forms.flatMap((form) => {
    const word = leadingWord(form);
    const end = word && names.has(word.name) ? form.items.indexOf(word) : undefined;
    return form.items.slice(0, end).filter(isOptionItem);
  });
}

/** The commands that start usage lines. `known` are those that a table lists. */
export function commandsInUsage(forms: readonly UsageForm[], known: ReadonlySet<string>): CommandEntry[] {
  const led = forms.flatMap((form) => {
    const word = leadingWord(form);
    return word ? { word, form } : [];
  });
  const marksPlaceholders = forms.some(({ items }) =>
    items.some((item) => isOperand(item) && isMarkedPlaceholder(item.name)),
  );
  const byName = groupBy(led, ({ word }) => word.name);
  const verbs = [...byName.keys()].filter((name) => !namesValue(name)).length;
  const isCommand = ({ word, form }: (typeof led)[number]): boolean => {
    if (known.has(word.name)) return true;
    if ((namesValue(word.name) && verbs < 2) || (forms.length === 1 && !marksPlaceholders)) return false;
    // A lone plain word after the options is more likely a placeholder in lower case.
    return form.items[0] === word ? marksPlaceholders || byName.size > 1 : byName.size > 2 && known.size === 0;
  };
  return [...byName].flatMap(([name, lines]) => {
    const first = lines.find(isCommand);
    if (!first) return [];
    const own = lines.map(({ word, form }) => ({ ...form, items: form.items.slice(form.items.indexOf(word) + 1) }));
    return { name, aliases: [], help: first.form.help, source: first.word.position, forms: own };
  });
}

/** In `tool <command> <service>`, every command takes the service. `[<args>...]` says nothing about any one command. */
function operandsAfterSlot(forms: readonly UsageForm[], names: ReadonlySet<string>): UsageForm[] {
  const [form] = forms;
  const slot = form && forms.length === 1 && commandSlotOf(form, names);
  const after = slot ? form.items.slice(form.items.indexOf(slot) + 1).filter(isOperand) : [];
  const isSpecific = after.length > 0 && !after.some(({ name }) => /arg|param|command/i.test(name));
  // The line is a summary of all commands, so not each of them needs what it shows.
  return isSpecific ? [{ items: after.map((item) => ({ ...item, required: false })), help: '' }] : [];
}

/** All subcommands. A table gives a command's summary, and the usage lines give its arguments. */
export function findCommands(
  rows: readonly HelpRow[],
  forms: readonly UsageForm[],
  program: string,
  evidence: UsageEvidence,
): CommandEntry[] {
  const inTables = commandsInTables(rows, forms, program, evidence);
  const inUsage = commandsInUsage(forms, new Set(inTables.map(({ name }) => name)));
  const bullets = new Map(rows.map(({ term }) => [/^- (\S+): /.exec(term)?.[1], term.slice(term.indexOf(': ') + 2)]));
  const shared = operandsAfterSlot(forms, new Set(inTables.map(({ name }) => name)));
  const summaries = new Map(rows.map(({ term, help }) => [term, help]));
  return [...groupBy([...inTables, ...inUsage], ({ name }) => name)].flatMap(([name, entries]) => {
    const help =
      entries.find((entry) => entry.help)?.help ??
      bullets.get(name) ??
      (entries[0]?.row ? '' : summaries.get(name)) ??
      '';
    const hasBareEntry =
      entries.length > 1 && entries.every(({ row }) => row) && entries.some((entry) => entry.forms.length === 0);
    const own = [...entries.flatMap((entry) => entry.forms), ...(hasBareEntry ? [{ items: [], help }] : [])];
    return entries.slice(0, 1).map((first) => ({ ...first, help, forms: own.length > 0 ? own : shared }));
  });
}
