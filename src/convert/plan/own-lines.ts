import { asText } from '../../model/json.js';
import type { Pattern } from '../../model/pattern.js';
import { either, leaf, leafIds, sequence } from '../../model/pattern-tree.js';
import { takesValue } from '../../model/targets.js';
import { helpText, planOption, planPositional, type Setup } from './arguments.js';
import { checksFor } from './checks.js';
import { gatherMembers, splitOffGroups } from './exclusive.js';
import { attribute } from './expression.js';
import { patternOf, spellLine, type Line } from './lines.js';
import { template, type ArgumentPlan, type Member, type Special } from './plan.js';
import { layOut, type Positional } from './positionals.js';
import { boundsOf, keysOf, ruleOf } from './rule.js';
import type { Step } from './steps.js';
import { DASHES, type Terms } from './terms.js';
import { hasValueRules } from './value-rules.js';
import { vocabularyFor } from './vocabulary.js';
import { nameWords } from './word-cases.js';
import { shapesOf } from './word-shapes.js';

export interface LineSetup extends Setup {
  readonly terms: Terms;
  /** The keys of all options, in the order of their descriptions. */
  readonly options: readonly string[];
  readonly optionsFirst: boolean;
}

export interface OwnPlan {
  readonly members: readonly Member[];
  readonly steps: readonly Step[];
  /** The lines as the usage, where the one that argparse makes would allow too much. */
  readonly usage?: Special | undefined;
}

/** The pattern with a positional in place of each command word, or of each choice of them. */
function withSlots(pattern: Pattern, terms: Terms): Pattern {
  if (pattern.kind === 'options') return pattern;
  if ('child' in pattern) return { ...pattern, child: withSlots(pattern.child, terms) };
  if (pattern.kind === 'sequence') return sequence(pattern.children.map((child) => withSlots(child, terms)));
  const branches = pattern.kind === 'either' ? pattern.children : [pattern];
  const commandsIn = (branch: Pattern): ReturnType<Terms['wordOf']> =>
    branch.kind === 'leaf' ? terms.wordOf(branch.id) : undefined;
  const commands = branches.flatMap((branch) => commandsIn(branch) ?? []);
  const first = branches.find(commandsIn);
  return either(
    branches.flatMap((branch) => {
      if (commandsIn(branch)) return branch === first ? leaf(terms.slotFor(commands)) : [];
      return branch.kind === 'leaf' ? branch : withSlots(branch, terms);
    }),
  );
}

function usageOf(lines: readonly Line[], terms: Terms): Special {
  function spell(key: string): string {
    const { label, argument, commands = [] } = terms.get(key);
    if (commands.length > 1) return `(${label})`;
    const hasValue = argument && argument.flags.length > 0 && takesValue(argument);
    return hasValue ? `${label} ${asText(argument.metavar ?? 'VALUE')}` : label;
  }
  const last = lines.length - 1;
  const rows = lines.map((line, at) => ` ${spellLine(line, spell)}`.trimEnd() + (at < last ? '\n       ' : ''));
  return template('', ...rows.flatMap((row) => ['%(prog)s', row]));
}

/** Lines whose positionals argparse cannot tell apart: it collects the words, and steps name them. */
function planCollected(lines: readonly Line[], options: readonly string[], setup: LineSetup): OwnPlan {
  const { terms, dropped } = setup;
  const name = terms.nameFor('words', 'words', 'all_words');
  const words = [...new Set(leafIds(patternOf(lines)))].filter((key) => terms.isWord(key)).map((key) => terms.get(key));
  for (const { argument, label } of words) {
    if (!argument || !hasValueRules(argument)) continue;
    dropped.push({ id: argument.id, message: `${label}: its tags are dropped, because argparse only collects it.` });
  }
  const described = words.flatMap(({ label, argument, commands }) => {
    const help = argument?.help ?? commands?.[0]?.help;
    return help ? `${label}: ${help}` : [];
  });
  const collector = {
    names: [name],
    settings: { nargs: '*', metavar: 'ARG', help: helpText(described.join(' ') || 'as in the usage above') },
  };
  return {
    members: [collector, ...options.map((key) => planArgument(key, false, setup))],
    steps: nameWords(shapesOf(lines, terms), attribute(name), terms, 'the arguments fit no usage line'),
    usage: usageOf(lines, terms),
  };
}

function planArgument(key: string, required: boolean, setup: LineSetup): ArgumentPlan {
  const term = setup.terms.get(key);
  if (!term.argument) throw new RangeError(`${key} is no option.`);
  return planOption(term.argument, term, required, setup);
}

/** The arguments and checks of one parser. One that has commands as well can require nothing by itself. */
export function planOwnLines(written: readonly Line[], hasCommands: boolean, setup: LineSetup): OwnPlan {
  const { terms } = setup;
  const lines = written.map((line) => line.map((item) => withSlots(item, terms)));
  const rule = ruleOf(patternOf(lines), terms.shortcut);
  const keys = new Set(keysOf(rule));
  const options = setup.options.filter((key) => keys.has(key));
  // argparse would drop a `--` that stood for a positional of its own.
  const takesDashes = [...keys].some((key) => terms.choicesOf(key)?.includes('--'));
  const dealt = takesDashes ? undefined : layOut(shapesOf(lines, terms), terms, (key) => terms.get(key).isList);
  if (!dealt) return planCollected(lines, options, setup);

  // Any other `nargs` loses a `--` among its words, before Python 3.13.
  const takesRest = (one: Positional, at: number): boolean =>
    (setup.optionsFirst || keys.has(DASHES)) && at > 0 && at === dealt.length - 1 && one.max === Infinity;
  const positionals = dealt.map((one, at) => (takesRest(one, at) ? { ...one, min: 0 } : one));
  // Python before 3.12 takes an option for absent where its value is the very object of its default.
  const mayBeDefault = (key: string): boolean =>
    typeof terms.get(key).unset === 'string' && asText(terms.get(key).unset).length < 2;
  const canJoin = (key: string): boolean => !hasCommands && key !== DASHES && !terms.isWord(key) && !mayBeDefault(key);
  const { groups, rest } = splitOffGroups(rule, canJoin);
  const required = hasCommands ? [] : options.filter((key) => boundsOf(rule, key).min > 0);
  const steps = checksFor(rest, vocabularyFor(terms, positionals, required));
  const members = [
    ...positionals.map((one, at) => planPositional(one, terms.get(one.key), takesRest(one, at), setup)),
    ...gatherMembers(options, groups, (key) => planArgument(key, required.includes(key), setup)),
  ];
  return { members, steps, usage: steps.length > 0 && !hasCommands ? usageOf(lines, terms) : undefined };
}
