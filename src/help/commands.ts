// Finds the subcommands of a help text, in its tables and in its usage lines.
import type { Position } from '../model/diagnostic.js';
import { groupBy } from '../model/lists.js';
import { positionIn, titleOf } from './help-line.js';
import { parseNotation } from './notation.js';
import { readTags } from './description-tags.js';
import type { HelpRow } from './rows.js';
import { readUsageForms, type OperandItem, type UsageEvidence, type UsageForm, type UsageItem } from './usage-items.js';
import { bareName, choicesIn, isCommandSlot, isMarkedPlaceholder, namesValue } from './words.js';

/** A subcommand, as far as its parent's text shows it. */
export interface ListedCommand {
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

const isOperand = (item: UsageItem): item is OperandItem => item.kind === 'operand';

/** The words in `{add,drop}`, `start|stop` or `<start|stop>`, unless some are placeholders. */
export function literalChoices(name: string): string[] | undefined {
  const choices = choicesIn(name.replace(/^<([^<>]*)>$/, '$1'));
  const isLiteral = (word: string): boolean =>
    /^[\w.-]+$/.test(word) && !isMarkedPlaceholder(word) && !namesValue(word) && word !== 'version';
  return choices && (name.startsWith('{') || choices.every(isLiteral)) ? choices : undefined;
}

function commandInRow(row: HelpRow, program: string, evidence: UsageEvidence): ListedCommand | undefined {
  const [line] = row.lines;
  const start = row.term.startsWith(`${program} `) ? program.length + 1 : 0;
  const [term = '', name, aliases = '', rest = ''] = COMMAND_TERM.exec(row.term.slice(start, 400)) ?? [];
  if (!name || name === program || /^(?:[A-Z][a-z]|\d+$)|\.\w{1,4}$/.test(name)) return undefined;
  // The longest name has only one space before its summary. Prose is not indented under its heading.
  const isSummary = !row.help && !/^(?:[[<{-]|[A-Z]{2}|$)/.test(rest);
  if (isSummary ? line.indent <= (row.heading?.indent ?? 0) : /^(?:[a-z]+ ){3}/.test(rest)) return undefined;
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
    operands.find(({ name }) => /^(?:action|mode|operation|task|verb)$/.test(bareName(name)))
  );
}

function commandsInTables(
  rows: readonly HelpRow[],
  forms: readonly UsageForm[],
  program: string,
  evidence: UsageEvidence,
): ListedCommand[] {
  const operands = forms.flatMap(({ items }) => items.filter(isOperand));
  const slot = operands.find(({ name, repeats }) => isCommandSlot(name) || (repeats && name.startsWith('{')));
  const listed = new Set(operands.slice(0, 1).flatMap(({ name }) => literalChoices(name) ?? []));
  const names = new Set(operands.map(({ name }) => bareName(name)));
  const isTable = ({ heading }: HelpRow): boolean => {
    const title = titleOf(heading);
    const listsSlot = /^(?:available )?(action|mode|operation|task)s$/i.exec(title)?.[1]?.toLowerCase();
    return listsSlot ? names.has(listsSlot) : /commands?\b/i.test(title) && !/\bcommand[ -]line|, /i.test(title);
  };
  const hasTable = rows.some(isTable);
  const commands: ListedCommand[] = [];
  let parent: HelpRow | undefined;
  for (const row of rows) {
    const [line] = row.lines;
    const title = titleOf(row.heading);
    if (parent && (parent.heading !== row.heading || line.indent <= parent.lines[0].indent)) parent = undefined;
    // argparse lists the commands under a row for their placeholder.
    if (row.term === slot?.name) parent = row;
    else if (
      isTable(row) &&
      !row.help &&
      /^[\w-]+(?:, [\w-]+)+,?$/.test(row.term) &&
      (row.term.split(',').length > 2 || commands.at(-1)?.row?.term.endsWith(','))
    ) {
      for (const { 0: name, index } of row.term.matchAll(/[\w-]+/g))
        commands.push({ name, aliases: [], help: '', source: positionIn(line, index), forms: [], row });
    } else {
      // git sorts its commands under headings of free text.
      const isUntitledTable =
        !!slot &&
        !hasTable &&
        !!row.help &&
        line.indent > 0 &&
        !/argument|positional/i.test(title) &&
        !names.has(bareName(row.term));
      const isCommand =
        !!parent ||
        (!!row.help && listed.has(row.term) && !/argument/i.test(title)) ||
        (!OTHER_TABLE.test(title) && (isTable(row) || isUntitledTable));
      const command = isCommand ? commandInRow(row, program, evidence) : undefined;
      if (command) commands.push(command);
    }
  }
  // The usage line may list commands that have no row.
  const described = new Set(commands.flatMap(({ name, aliases }) => [name, ...aliases]));
  const list = slot?.name.startsWith('{')
    ? slot
    : operands.slice(0, 1).find(() => [...listed].some((name) => described.has(name)));
  const unlisted = (list && literalChoices(list.name)?.filter((name) => !described.has(name))) ?? [];
  return [
    ...commands,
    ...unlisted.flatMap((name) => (list ? { name, aliases: [], help: '', source: list.position, forms: [] } : [])),
  ];
}

/** The plain word that a usage line starts with, after any options. */
export function leadingWord({ items }: UsageForm): OperandItem | undefined {
  const first = items.find(isOperand);
  return first?.required && !first.repeats && /^[a-z][a-z\d:-]*$/.test(first.name) && !isCommandSlot(first.name)
    ? first
    : undefined;
}

/** The commands that start usage lines. `known` are those that a table lists. */
export function commandsInUsage(forms: readonly UsageForm[], known: ReadonlySet<string>): ListedCommand[] {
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
): ListedCommand[] {
  const inTables = commandsInTables(rows, forms, program, evidence);
  const inUsage = commandsInUsage(forms, new Set(inTables.map(({ name }) => name)));
  const bullets = new Map(rows.map(({ term }) => [/^- (\S+): /.exec(term)?.[1], term.slice(term.indexOf(': ') + 2)]));
  const shared = operandsAfterSlot(forms, new Set(inTables.map(({ name }) => name)));
  const summaries = new Map(rows.map(({ term, help }) => [term, help]));
  return [...groupBy([...inTables, ...inUsage], ({ name }) => name)].flatMap(([name, entries]) => {
    const help = entries.find((entry) => entry.help)?.help ?? bullets.get(name) ?? summaries.get(name) ?? '';
    const hasBareEntry =
      entries.length > 1 && entries.every(({ row }) => row) && entries.some((entry) => entry.forms.length === 0);
    const own = [...entries.flatMap((entry) => entry.forms), ...(hasBareEntry ? [{ items: [], help }] : [])];
    return entries.slice(0, 1).map((first) => ({ ...first, help, forms: own.length > 0 ? own : shared }));
  });
}
