import { dedent } from '../docopt/lines.js';
import type { Argument } from '../model/argument.js';
import { errorAt, UsageError, type Diagnostic } from '../model/diagnostic.js';
import type { Reading } from '../model/reading.js';
import type { Command, Spec } from '../model/spec.js';
import { buildScope } from './build-scope.js';
import { findCommands, leadingWord, type ListedCommand } from './commands.js';
import { readRows, type Row } from './layout.js';
import { withNestedCommands } from './nest-commands.js';
import type { Habits, Rules } from './option.js';
import { readOptions } from './option-table.js';
import { unboxedLines, type HelpLine } from './unbox.js';
import { findUsage } from './usage-lines.js';

/** The help option of argparse, click, commander and clap, which all write their usage line from the parser. */
const GENERATED = /\[-h\]|Show this message and|display help for command|Print help/;

const asText = (lines: readonly HelpLine[]): string =>
  dedent(
    lines.map((line) => ({ ...line, start: 0 })),
    lines.reduce((least, { text, indent }) => (text ? Math.min(least, indent) : least), Infinity),
  );

/** What no table took: the prose before the first table, and that after it. */
function proseOf(
  lines: readonly HelpLine[],
  rows: readonly Row[],
  left: ReadonlySet<Row>,
): Pick<Spec, 'description' | 'epilog'> {
  const taken = rows.filter((row) => !left.has(row));
  const firstTable = (taken[0]?.heading ?? taken[0]?.lines[0])?.number ?? Infinity;
  const kept = new Set([...left].flatMap(({ heading, lines: own }) => [heading, ...own]));
  for (const { heading } of taken) kept.delete(heading);
  const prose = lines.filter((line) => !line.text || (kept.has(line) && !/^(?:description:?|name)$/i.test(line.text)));
  const description = asText(prose.filter(({ number }) => number < firstTable));
  const epilog = asText(prose.filter(({ number }) => number >= firstTable));
  return { ...(description && { description }), ...(epilog && { epilog }) };
}

function notUnderstood({ lines: [{ number, indent }], term }: Row): Diagnostic {
  const message = `"${term}" looks like an option, and no field was made of it. Give it under "Further arguments".`;
  return { ...errorAt({ line: number, column: indent + 1 }, 'not-understood', message), severity: 'info' };
}

/** A subcommand, as far as its parent's text shows it. */
function commandOf({ name, aliases, help, words }: ListedCommand, habits: Habits): Command {
  const rules: Rules = { joints: {}, valueCounts: {} };
  const { options } = readOptions([], [words], habits, rules);
  const scope = buildScope({ forms: [words], options, rules: options.length > 0 ? rules : undefined });
  return { id: name, name, ...(aliases.length > 0 && { aliases }), ...(help && { help }), ...scope };
}

/** A global option is listed again under each subcommand, and one field for it is enough. */
function withoutInherited(options: readonly Argument[], inherited: readonly Argument[]): Argument[] {
  const above = new Set(inherited.map(({ flags }) => flags.join()));
  return options.filter(
    ({ flags, group = '' }) => !(above.has(flags.join()) && /global|general|inherited/i.test(group)),
  );
}

/** What is known beside the text. */
export interface HelpContext {
  readonly optionsFirst?: boolean;
  /** The words that made the program print it. */
  readonly words?: readonly string[];
  /** The arguments of the commands above this one. */
  readonly inherited?: readonly Argument[];
}

/** As `readHelp`, but the subcommands are not yet nested, so that their own texts can still take their place. */
export function readHelpScope(text: string, { optionsFirst, words = [], inherited = [] }: HelpContext): Reading {
  const lines = unboxedLines(text);
  const usage = findUsage(lines, words.slice(1).at(-1));
  const { name = /^\s*([a-z][\w.-]*)[ :/]/.exec(text)?.[1] ?? '', forms = [] } = usage ?? {};
  const inUsage = new Set(usage?.lines);
  const rows = readRows(lines.map((line) => (inUsage.has(line) ? { ...line, text: '' } : line)));
  const optionRows = rows.filter(({ isOption }) => isOption);
  const others = new Set(rows.filter(({ isOption }) => !isOption));

  // Go's flag package stops at the first positional, and is known by the tab before each description.
  const rules: Rules = {
    joints: {},
    valueCounts: {},
    ...((optionsFirst || text.includes('\n    \t')) && { optionsFirst: true }),
  };
  const hidesValues = optionRows.every((row) => !row.forms?.some(({ values }) => values.length > 0));
  const habits = { hidesValues, repeatsFlags: /^USAGE:/m.test(text) };
  const listed = findCommands([...others], { name, forms });
  const names = new Set(listed.map((command) => command.name));
  const ownForms = forms.filter((form) => !names.has(leadingWord(form).name));
  const { options: all, unread } = readOptions(optionRows, ownForms, habits, rules);
  const options = withoutInherited(all, inherited);
  if (!usage && all.length === 0) {
    const message = 'This text has no usage line and no options. Give all that the program prints for --help.';
    throw new UsageError([errorAt({ line: 1, column: 1 }, 'missing-usage', message)]);
  }

  for (const { row } of listed) if (row) others.delete(row);
  const commands = listed.map((command) => commandOf(command, habits));
  const isExact = forms.length === 1 && GENERATED.test(text);
  const scope = buildScope({ forms, isExact, options, commands, rules, rows: others });
  const groups = [...new Set(options.flatMap(({ group }) => group ?? []))].map((title) => ({ id: title, title }));
  const spec: Spec = {
    version: 1,
    dialect: 'help',
    name,
    ...proseOf(lines, rows, new Set([...others, ...unread])),
    ...(usage && { synopsis: asText(usage.lines) }),
    ...scope,
    ...(commands.length > 0 && { commandDest: '<command>' }),
    ...(groups.length > 0 && { groups }),
  };
  return { spec, warnings: unread.map(notUnderstood) };
}

/** Reads what any program prints for `--help`. Throws a `UsageError` only where it finds nothing at all. */
export function readHelp(text: string, optionsFirst = false): Reading {
  const { spec, warnings } = readHelpScope(text, { optionsFirst });
  return { spec: withNestedCommands(spec), warnings };
}
