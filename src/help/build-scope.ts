// Builds one parser from its usage lines, its options and its subcommands.
import type { Argument } from '../model/argument.js';
import type { Pattern } from '../model/pattern.js';
import { either, leaf, optional, repeat, sequence } from '../model/pattern-tree.js';
import type { Command } from '../model/spec.js';
import { isInformational } from '../model/targets.js';
import type { TokenRules } from '../model/token-rules.js';
import { commandSlotOf, leadingWord } from './commands.js';
import { optionPatterns } from './option-patterns.js';
import { buildPositionals } from './positionals.js';
import { flagsIn, isOperand, type UsageForm, type UsageItem } from './usage-form.js';
import { bareName, isCommandSlot } from './words.js';

export interface ScopeParts {
  readonly forms: readonly UsageForm[];
  readonly options: readonly Argument[];
  readonly commands: Command[];
  readonly rules: TokenRules;
  /** Whether a library printed the usage lines from the parser. */
  readonly isGenerated?: boolean;
}

type BuiltScope = Required<Pick<Command, 'arguments' | 'commands' | 'pattern' | 'tokens'>> &
  Pick<Command, 'commandDest'>;

const FURTHER = '...';

/** A usage line that someone wrote for a program with more options than this shows only the usual way to call it. */
const MAX_OPTIONS_OF_EXACT_USAGE = 12;

/** Some programs list options under "Commands". They fill the usage line's `<command>`, so they come last. */
const isAction = ({ group = '' }: Argument): boolean => /^(?:commands|actions)$/i.test(group);

/** An option that the usage line shows before its last `[options]`, and that has no row, is written first. */
function inWritingOrder(options: readonly Argument[], items: readonly UsageItem[]): Argument[] {
  const lastSlot = items.findLastIndex(({ kind }) => kind === 'options');
  const early = new Set(
    items.flatMap((item, index) => (item.kind === 'option' && index < lastSlot ? item.position : [])),
  );
  const rank = (option: Argument): number =>
    option.source && early.has(option.source) ? -1 : Number(isAction(option));
  return options.toSorted((a, b) => rank(a) - rank(b));
}

const namesProgram = (name: string): boolean =>
  isCommandSlot(name) || /^(?:prog|program|utility)$/.test(bareName(name));

/** A line that ends with a program to run often leaves out that program's arguments. */
function withProgramArguments(items: readonly UsageItem[]): readonly UsageItem[] {
  const last = items.at(-1);
  if (!last || !isOperand(last) || last.repeats || !namesProgram(last.name)) return items;
  return [...items, { kind: 'operand', name: 'ARG', position: last.position, required: false, repeats: true }];
}

/** Whether the line only shows how to ask for help or the version. */
function isHelpLine({ items }: UsageForm, byFlag: ReadonlyMap<string, Argument>): boolean {
  const asksForHelp = (item: UsageItem): boolean =>
    item.kind === 'option' &&
    item.spellings.some(({ flag }) => {
      const option = byFlag.get(flag);
      return flag === '-h' ? !option?.help || isInformational(option) : !!option && isInformational(option);
    });
  return items.some((item) => asksForHelp(item) && item.required) || (items.length > 0 && items.every(asksForHelp));
}

/** The options that are written after the positionals, because that is where the usage line has them. */
function trailingOptions(items: readonly UsageItem[], options: readonly Argument[]): Set<Argument> {
  const lastOperand = items.findLastIndex(isOperand);
  const before = items.slice(0, lastOperand);
  const after = items.slice(lastOperand + 1);
  if (lastOperand < 0 || after.length === 0) return new Set();
  const leading = new Set(flagsIn(before));
  const trailing = new Set(flagsIn(after));
  // The options that the line does not name go where its `[options]` is, or else with those that it names.
  const othersTrail =
    !before.some(({ kind }) => kind === 'options') &&
    (leading.size === 0 || after.some(({ kind }) => kind === 'options'));
  return new Set(
    options.filter(
      ({ flags }) =>
        !flags.some((flag) => leading.has(flag)) && (othersTrail || flags.some((flag) => trailing.has(flag))),
    ),
  );
}

/** Whether the usage lines show options after the command, and none of those before it. */
function optionsFollowCommand(forms: readonly UsageForm[], names: ReadonlySet<string>): boolean {
  const sides = forms.flatMap((form) => {
    const word = leadingWord(form);
    const command = word && names.has(word.name) ? word : commandSlotOf(form, names);
    const at = command ? form.items.indexOf(command) : -1;
    return at < 0 ? [] : form.items.flatMap(({ kind }, index) => (kind === 'operand' ? [] : index > at));
  });
  return sides.length > 0 && sides.every(Boolean);
}

/** A help text is never complete, so every parser also takes further arguments. */
export function buildScope({ forms, options, commands, rules, isGenerated = false }: ScopeParts): BuiltScope {
  const byFlag = new Map(options.flatMap((option) => option.flags.map((flag) => [flag, option])));
  const names = new Set(commands.map(({ name }) => name));
  const isCommandLine = (form: UsageForm): boolean => names.has(leadingWord(form)?.name ?? '');
  const ownForms = forms.filter((form) => !isCommandLine(form) && (forms.length === 1 || !isHelpLine(form, byFlag)));
  const hasSlot = commands.length > 0 || options.some(isAction);
  const lines = ownForms.map((form) => {
    const slot = hasSlot ? commandSlotOf(form, names) : undefined;
    const at = slot ? form.items.indexOf(slot) : Infinity;
    const items = form.items.filter(({ kind }, index) => index < at || kind !== 'operand');
    return { hasSlot: !!slot, items: withProgramArguments(items) };
  });
  const itemLists = lines.map(({ items }) => items);
  const main = lines.find(({ items }) => items.some(isOperand));

  const takenIds = new Set([...names, ...options.map(({ id }) => id), FURTHER]);
  // Positionals come before the command only if a line shows both. Otherwise they are an alternative to it.
  const positionalLines = lines.filter((line) => !main || !hasSlot || line.hasSlot === main.hasSlot);
  const { positionals, patterns } = buildPositionals(
    positionalLines.map(({ items }) => items),
    byFlag,
    takenIds,
  );
  const further = optional(repeat(leaf(FURTHER)));
  const ordered = inWritingOrder(options, main?.items ?? []);
  // With usage lines for commands, what the other lines require is not required of every command line.
  const requiringLines = forms.some(isCommandLine) ? [...itemLists, []] : itemLists;
  const byOption = optionPatterns(ordered, requiringLines, byFlag, isGenerated);
  const trailing = trailingOptions(commands.length > 0 ? [] : (main?.items ?? []), ordered);
  const patternsOf = (isTrailing: boolean): Pattern[] =>
    [...byOption].flatMap(([option, pattern]) => (trailing.has(option) === isTrailing ? pattern : []));
  const leaves = commands.map(({ id }) => leaf(id));
  const rest = main?.hasSlot
    ? sequence([...patterns, ...patternsOf(true), either([...leaves, further])])
    : either([...leaves, sequence([...patterns, ...patternsOf(true), further])]);

  const runsProgram = positionals.some(({ dest }) => namesProgram(dest)) && trailing.size === 0;
  const isSummary =
    !isGenerated && options.length > MAX_OPTIONS_OF_EXACT_USAGE && !positionals.some(({ replacedBy }) => replacedBy);
  return {
    arguments: [...positionals, ...ordered, { id: FURTHER, flags: [], dest: FURTHER, action: 'append' }],
    commands,
    pattern: sequence([...patternsOf(false), rest]),
    tokens: {
      abbreviations: false,
      further: FURTHER,
      ...(isSummary && { optionsStandAlone: true }),
      ...(runsProgram && { optionsFirst: true }),
      ...(commands.length > 0 && optionsFollowCommand(forms, names) && { optionsFollowCommand: true }),
      ...rules,
    },
    ...(commands.length > 0 && { commandDest: '<command>' }),
  };
}
