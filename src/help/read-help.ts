// Reads any help text or hand-written usage text into a Spec.
import type { Argument } from '../model/argument.js';
import { errorAt, UsageError, type Diagnostic } from '../model/diagnostic.js';
import type { Reading } from '../model/reading.js';
import type { Command, Spec } from '../model/spec.js';
import { buildScope } from './build-scope.js';
import { commandsInUsage, findCommands, leadingWord, type ListedCommand } from './commands.js';
import { findExamples } from './examples.js';
import { titleOf, type HelpLine } from './help-line.js';
import { joinLines, readLines } from './lines.js';
import { withNestedCommands } from './nest-commands.js';
import type { OptionStyle } from './option.js';
import { buildOptions, optionEntries, type OptionEntry } from './option-table.js';
import { addReplacements, describePositionals } from './positionals.js';
import { readRows, type HelpRow } from './rows.js';
import { readUsageForms, wordsAfterFlags, type OptionItem, type UsageEvidence, type UsageForm } from './usage-items.js';
import { findUsage } from './usage-section.js';
import { bareName } from './words.js';

/** What is known about the text from elsewhere. */
export interface HelpContext {
  readonly optionsFirst?: boolean;
  /** The words that made the program print it. */
  readonly words?: readonly string[];
  /** The arguments of the commands above this one. */
  readonly inherited?: readonly Argument[];
}

/** The help options of argparse, click, commander and clap, which all print their usage line from the parser. */
const GENERATED = /show this help message and exit|Show this message and|display help for command|Print help/;
/** Go's flag package puts a tab before each description. It stops at the first positional, and accepts `--`. */
const GO_FLAG = '\n    \t';
const MAX_COMMAND_DEPTH = 8;

const optionsIn = (forms: readonly UsageForm[]): OptionItem[] =>
  forms.flatMap(({ items }) => items.filter((item) => item.kind === 'option'));

/** Whether the program takes `--` as the end of its options. getopt and the libraries do, but hand-made parsers rarely. */
function acceptsDoubleDash(text: string, options: readonly Argument[], hasSingleDashWords: boolean): boolean {
  if (/\[--\]|\[-- |^ *-- {2}| -- [[<A-Z]/m.test(text) || text.includes(GO_FLAG) || GENERATED.test(text)) return true;
  const flags = options.flatMap((option) => option.flags);
  if (hasSingleDashWords || flags.length === 0) return false;
  const isScript = /^\W*usage: *\S*\.(?:ba|z)?sh\b/im.test(text);
  return (
    !flags.some((flag) => flag.startsWith('--')) ||
    (!isScript && (flags.includes('--help') || flags.includes('--version') || /--\w[\w-]*\[?=/.test(text)))
  );
}

/** Whether anything shows that the program takes `--name=value`. */
const acceptsAttachedValues = (text: string): boolean =>
  GENERATED.test(text) || text.includes(GO_FLAG) || /--\w[\w-]*\[?=|--help +help for |\[boolean\]/.test(text);

/**
 * Turns an operand that stands for the options into `[options]`: dd's `[OPERAND]...`, find's `[expression]`, or any
 * name that is also the heading over option rows.
 */
function withNamedSlots(form: UsageForm, entries: readonly OptionEntry[], evidence: UsageEvidence): UsageForm {
  const hasKeywords = entries.some(({ spellings }) => spellings[0]?.flag.startsWith('-') === false);
  const firstTitle = titleOf(entries[0]?.row.heading).toLowerCase();
  const items = form.items.map((item, index) => {
    const name = item.kind === 'operand' && !item.required ? bareName(item.name) : '';
    const isSlot =
      (name === 'operand' && hasKeywords) ||
      (name === 'expression' && evidence.hasSingleDashWords) ||
      (index === 0 && form.items.length > 1 && /^arg(?:ument)?s?$/.test(name) && firstTitle.startsWith(name));
    return isSlot ? { kind: 'options' as const, position: item.position, required: false, repeats: false } : item;
  });
  return { ...form, items };
}

/** A global option is listed again under each subcommand, and one field for it is enough. */
function withoutInherited(options: readonly Argument[], inherited: readonly Argument[]): Argument[] {
  const above = new Set(inherited.map(({ flags }) => flags.join()));
  return options.filter(
    ({ flags, group = '' }) => !(above.has(flags.join()) && /global|general|inherited/i.test(group)),
  );
}

/** The lines that gave no argument, command or example: the prose before the first table, and that after it. */
function proseOf(
  lines: readonly HelpLine[],
  rows: readonly HelpRow[],
  used: ReadonlySet<HelpRow>,
): Pick<Spec, 'description' | 'epilog'> {
  const tables = rows.filter((row) => used.has(row));
  const firstTable = (tables[0]?.heading ?? tables[0]?.lines[0])?.line ?? Infinity;
  const kept = new Set(rows.flatMap((row) => (used.has(row) ? [] : [row.heading, ...row.lines])));
  for (const { heading } of tables) kept.delete(heading);
  const prose = lines.filter(
    (line) =>
      !line.text ||
      (kept.has(line) &&
        !/^(?:description:?|name)$|^\S*:? ?(?:invalid|illegal|unknown|unrecognized) option/i.test(line.text)),
  );
  const description = joinLines(prose.filter(({ line }) => line < firstTable));
  const epilog = joinLines(prose.filter(({ line }) => line >= firstTable));
  return { ...(description && { description }), ...(epilog && { epilog }) };
}

/** As `readHelp`, but the subcommands are not yet nested, so that their own texts can still replace them. */
export function readHelpScope(text: string, { optionsFirst, words = [], inherited = [] }: HelpContext): Reading {
  const lines = readLines(text);
  const usage = findUsage(lines, words.slice(1).at(-1));
  const name = usage?.program || (/^\s*([a-z][\w.-]*)[ :/]/.exec(text)?.[1] ?? '');
  const { examples, lines: exampleLines } = findExamples(lines, name);
  const inUsage = new Set(usage?.lines);
  const notations = usage?.notations ?? [];
  const isTaken = (line: HelpLine): boolean => inUsage.has(line) || exampleLines.has(line);
  const rows = readRows(
    lines.map((line) => (isTaken(line) ? { ...line, text: '' } : line)),
    wordsAfterFlags(notations),
  );

  const entries = optionEntries(rows);
  const spellings = entries.flatMap((entry) => entry.spellings);
  const warnings: Diagnostic[] = [];
  const style: OptionStyle = {
    hidesValues: spellings.every(({ values }) => values.length === 0),
    repeatsFlags: /^USAGE:/m.test(text),
    bracketsListTypes: spellings.some(({ values }) => /^(?:\w+::)?(?:String|Int|Object)$/.test(values[0] ?? '')),
  };
  const evidence: UsageEvidence = {
    rows: new Map(entries.toReversed().flatMap((entry) => entry.spellings.map(({ flag }) => [flag, entry.spellings]))),
    isGenerated: GENERATED.test(text) && notations.length === 1,
    hidesValues: style.hidesValues,
    hasSingleDashWords: spellings.filter(({ flag }) => /^-[a-z]{3}/i.test(flag)).length > spellings.length / 4,
    operands: new Set(),
    warnings,
  };
  const forms = notations
    .flatMap((notation) => readUsageForms(notation, evidence))
    .map((form) => withNamedSlots(form, entries, evidence));
  const otherRows = rows.filter(({ signature }) => !signature);
  const listed = findCommands(otherRows, forms, name, evidence);

  /** The options in the lines of a parser itself, and those that come before a subcommand's name. */
  function ownOptions(all: readonly UsageForm[], commands: readonly ListedCommand[]): OptionItem[] {
    const names = new Set(commands.map((command) => command.name));
    return optionsIn(
      all.map((form) => {
        const word = leadingWord(form);
        return word && names.has(word.name) ? { ...form, items: form.items.slice(0, form.items.indexOf(word)) } : form;
      }),
    );
  }

  const table = buildOptions(rows, entries, ownOptions(forms, listed), style, warnings);
  if (notations.length === 0 && table.options.length === 0 && listed.length === 0) {
    const message =
      'This text has no usage line and no options. Give all that the program prints for --help, or write a line such as "Usage: greet [--loud] <name>".';
    throw new UsageError([errorAt({ line: 1, column: 1 }, 'missing-usage', message)]);
  }
  const dashes = acceptsDoubleDash(
    text,
    table.options,
    evidence.hasSingleDashWords || (entries.length === 0 && !!table.rules.singleDash),
  );
  const syntax = { dashes, ...(!acceptsAttachedValues(text) && { attachedValues: false }) };
  const entryOf = new Map(entries.toReversed().flatMap((entry) => entry.spellings.map(({ flag }) => [flag, entry])));

  function buildCommand({ name: word, aliases, help, source, forms: own }: ListedCommand, depth: number): Command {
    const below = depth < MAX_COMMAND_DEPTH ? commandsInUsage(own, new Set()) : [];
    const items = ownOptions(own, below);
    const described = new Set(items.flatMap((item) => item.spellings.flatMap(({ flag }) => entryOf.get(flag) ?? [])));
    const { options, rules } = buildOptions([], [...described], items, style, []);
    for (const option of options) delete option.group;
    const commands = below.map((command) => buildCommand(command, depth + 1));
    const scope = buildScope({
      forms: own,
      options,
      commands,
      isGenerated: false,
      rules: { ...syntax, ...(options.length > 0 && rules) },
    });
    for (const row of describePositionals(
      scope.arguments.filter(({ source: at, flags }) => at && flags.length === 0),
      own.length > 0 && listed.length < 100 ? otherRows : [],
    ))
      table.usedRows.add(row);
    return { id: word, name: word, ...(aliases.length > 0 && { aliases }), ...(help && { help }), source, ...scope };
  }

  const commandTitles = listed.map(({ row }) => titleOf(row?.heading).replace(/ \(see .*/, ''));
  const isGrouped = new Set(commandTitles.filter(Boolean)).size > 1;
  const commands = listed.map((command, index) => ({
    ...buildCommand(command, 0),
    ...(isGrouped && commandTitles[index] && { group: commandTitles[index] }),
  }));
  const options = withoutInherited(table.options, inherited);
  const rules = { ...syntax, ...((optionsFirst ?? text.includes(GO_FLAG)) && { optionsFirst: true }), ...table.rules };
  const scope = buildScope({ forms, options, commands, rules, isGenerated: evidence.isGenerated });

  const positionals = scope.arguments.filter(({ flags, source }) => flags.length === 0 && source);
  const commandRows = new Set(listed.map(({ row }) => row));
  const used = new Set([...table.usedRows, ...otherRows.filter((row) => commandRows.has(row))]);
  for (const row of describePositionals(
    positionals,
    otherRows.filter((row) => !used.has(row)),
  ))
    used.add(row);
  addReplacements(positionals, options, text);
  const groups = [...new Set(options.flatMap(({ group }) => group ?? []))].map((title) => ({ id: title, title }));
  const spec: Spec = {
    version: 1,
    dialect: 'help',
    name,
    ...proseOf(lines, rows, used),
    ...(usage && { synopsis: joinLines(usage.lines) }),
    ...(examples.length > 0 && { examples }),
    ...scope,
    ...(groups.length > 0 && { groups }),
  };
  return { spec, warnings: warnings.sort((a, b) => a.line - b.line || a.column - b.column) };
}

/** Reads what any program prints for `--help`. Throws a `UsageError` only if it finds no command line at all. */
export function readHelp(text: string, optionsFirst?: boolean): Reading {
  const { spec, warnings } = readHelpScope(text, { optionsFirst: optionsFirst || undefined });
  return { spec: withNestedCommands(spec), warnings };
}
