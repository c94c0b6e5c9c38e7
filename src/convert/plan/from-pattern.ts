import type { Argument } from '../../model/argument.js';
import type { Json } from '../../model/json.js';
import { indexScope, scopesOf } from '../../model/spec-index.js';
import type { Scope, Target } from '../../model/spec.js';
import { displayName, hasOwnParser, isArgument, isOption, isShortFlag } from '../../model/targets.js';
import { adapterSyntax } from './adapter.js';
import { planHelpAndVersion, type HelpAndVersion } from './help-and-version.js';
import { defaultOf, helpText, proseSettings } from './arguments.js';
import { commandTree, type CommandNode } from './command-tree.js';
import { planConstraints, type ConstraintSubject } from './constraints.js';
import { planDictionary, valueOf, withListDefault, type ValueSources } from './dictionary.js';
import { attribute, compare, isAmong, partsIn, TRUE, type Expression } from './expression.js';
import { patternOf } from './lines.js';
import { planParserArguments, type LineSetup } from './parser-arguments.js';
import { argumentsIn, type DroppedFeature, type ParserPlan, type ConversionPlan, type PlanOptions } from './plan.js';
import { keysOf, combinationOf } from './combination.js';
import { shareOptions } from './parent-parsers.js';
import { choose, expressionsIn, refuseIf, type PlanStep } from './steps.js';
import { DOUBLE_DASH, Destinations } from './destinations.js';
import { usableLines } from './usable-lines.js';

interface TreeSetup extends LineSetup {
  readonly builtIn: HelpAndVersion;
  /** The long flags of the whole program, if the adapter expands abbreviations. Otherwise it is empty. */
  readonly longFlags: readonly string[];
}

function planNode(node: CommandNode, depth: number, setup: TreeSetup): { parser: ParserPlan; steps: PlanStep[] } {
  const { command, aliases, lines } = node;
  const { builtIn, destinations } = setup;
  const children = node.children.map((child) => ({ child, ...planNode(child, depth + 1, setup) }));
  const own = lines.length > 0 ? planParserArguments(lines, children.length > 0, setup) : undefined;
  const members = [...builtIn.help, ...(depth === 0 ? builtIn.version : []), ...(own?.members ?? [])];
  const flags = [
    ...members.flatMap(argumentsIn).flatMap(({ names }) => names),
    ...(builtIn.addsHelp ? ['--help'] : []),
  ];
  // A subcommand's --force must not be rejected here as an ambiguous prefix of --force-all and --force-push.
  const isAmbiguous = (flag: string): boolean =>
    !flags.includes(flag) && flags.filter((one) => one.startsWith(flag)).length > 1;
  const isMistakable = children.length > 0 && setup.longFlags.some(isAmbiguous);
  const settings = {
    aliases: aliases.length > 0 ? [...aliases] : undefined,
    help: helpText(command?.help),
    usage: own?.usage,
    add_help: builtIn.addsHelp ? undefined : false,
    allow_abbrev: isMistakable ? false : undefined,
  };
  const parser = { name: command?.name ?? '', settings, members };
  if (children.length === 0) return { parser, steps: own ? [...own.steps] : refuseIf(TRUE, 'expected an option') };

  const dest = destinations.commandName(depth);
  const commands = { settings: { dest, required: own ? undefined : true }, parsers: children.map((one) => one.parser) };
  const branches = [
    { when: compare(attribute(dest), '==', null), steps: own?.steps ?? [] },
    ...children.map(({ child, parser: { name }, steps }) => ({
      when: isAmong(attribute(dest), [name, ...child.aliases]),
      steps,
    })),
  ];
  return { parser: { ...parser, commands }, steps: choose(...branches.filter(({ steps }) => steps.length > 0)) };
}

/** Whether the adapter can parse the option. */
const isPlainOption = ({ flags, nargs, action }: Argument): boolean =>
  nargs === undefined &&
  action !== 'boolean_optional' &&
  flags.every((flag) => /^--./.test(flag) || (isShortFlag(flag) && flag.startsWith('-')));

/** Whether the namespace has the attribute after any valid command line. */
function alwaysSets({ members, commands }: ParserPlan, name: string, flag = name): boolean {
  if (commands?.settings.dest === name) return true;
  if (members.flatMap(argumentsIn).some(({ names }) => names.includes(flag))) return true;
  return commands?.settings.required === true && commands.parsers.every((child) => alwaysSets(child, name, flag));
}

/** The attributes that some command lines leave unset, each with the default that it needs. */
function missingAttributes(
  parser: ParserPlan,
  read: readonly Expression[],
  { destinations, used, converts }: ValueSources,
): Record<string, Json> {
  const all = [
    ...[...used].flatMap((key) => (key === DOUBLE_DASH ? [] : (destinations.find(key) ?? []))),
    ...destinations.choicePositionals,
  ];
  const missing = new Map<string, Json>();
  for (const part of read) {
    if (part.op !== 'attribute') continue;
    const destination = all.find(({ name }) => name === part.name);
    if (
      alwaysSets(parser, part.name, destination?.argument?.flags[0]) ||
      (!destination && !part.name.includes('command'))
    )
      continue;
    missing.set(
      part.name,
      destination?.argument && !destination.isList
        ? defaultOf(destination.argument, converts)
        : (destination?.unset ?? null),
    );
  }
  return Object.fromEntries(missing);
}

function subjectFor(target: Target | undefined, sources: ValueSources): ConstraintSubject | undefined {
  if (!target || !sources.used.has(target.id)) return undefined;
  const value = valueOf(target, sources);
  return { label: displayName(target), isGiven: value, isList: false, ...sources.destinations.find(target.id), value };
}

/** Plans a parser that follows the rules of a usage text. */
export function planByPattern(scope: Scope, prog: string, options: PlanOptions): ConversionPlan {
  const converts = options.namespace ?? false;
  const { commandDest, commandArgsDest } = scope;
  const subcommands = indexScope(scope).commands.filter(hasOwnParser);
  const dispatches = !converts && subcommands.length > 0 && commandDest !== undefined && commandArgsDest !== undefined;
  const scopes = dispatches ? [scope] : scopesOf(scope);
  const targets = new Map(scopes.flatMap((one) => [...indexScope(one).byId]));
  const all = [...targets.values()].filter(isArgument);
  const hasAdapter = !converts && scopes.length === 1 && all.filter(isOption).every(isPlainOption);
  const optionsFirst = scopes.length === 1 && (scope.tokens?.optionsFirst ?? false);

  const builtIn = planHelpAndVersion(all, options);
  const isOpen = ({ id }: Argument): boolean => !builtIn.ids.has(id);
  const lines = usableLines(scope, { builtIn: builtIn.ids, dispatches, hasAdapter });
  const shortcut = [...indexScope(scope).shortcut].filter(isOpen).map(({ id }) => id);
  const used = new Set(lines.length > 0 ? keysOf(combinationOf(patternOf(lines), shortcut)) : []);
  const reserved = [...(hasAdapter ? ['given'] : []), ...(options.version === undefined ? [] : ['version'])];
  const destinations = new Destinations(new Map([...targets].filter(([id]) => used.has(id))), {
    hasAdapter,
    reserved,
    shortcut,
  });
  const usedOptions = all.filter((one) => isOption(one) && used.has(one.id));
  const titles = new Map(scopes.flatMap(({ groups = [] }) => groups.map(({ id, title }) => [id, title] as const)));
  const dropped: DroppedFeature[] = [];
  const tree = commandTree(lines, destinations);
  const planned = planNode(tree, 0, {
    ...{ destinations, builtIn, converts, dropped, optionsFirst },
    options: usedOptions.toSorted((a, b) => (a.source?.line ?? 0) - (b.source?.line ?? 0)).map(({ id }) => id),
    longFlags: hasAdapter ? usedOptions.flatMap(({ flags }) => flags.filter((flag) => flag.startsWith('--'))) : [],
    titleOf: ({ group = '' }) => (titles.size > 1 && !/^options$/i.test(group) ? titles.get(group) : undefined),
  });

  const sources = { destinations, tree, used, converts };
  const values = planDictionary(scopes, sources);
  const listDefaults = (converts ? usedOptions : []).flatMap((argument): PlanStep[] => {
    const { name } = destinations.get(argument.id);
    const value = withListDefault(argument, name, converts);
    return value ? [{ kind: 'assign', name, value }] : [];
  });
  const constraints = scopes.flatMap((one) => one.constraints ?? []);
  const steps = [
    ...planned.steps,
    ...planConstraints(constraints, (id) => subjectFor(targets.get(id), sources), dropped),
    ...listDefaults,
  ];
  const read = [...values.map(([, value]) => value), ...expressionsIn(steps)].flatMap(partsIn);
  const defaults = missingAttributes(planned.parser, read, sources);
  const { usage, ...others } = planned.parser.settings;
  const parser = shareOptions({
    ...planned.parser,
    settings: { prog, usage, ...proseSettings(scope), ...others },
    defaults,
  });

  const isSplittable = parser.members
    .flatMap(argumentsIn)
    .some(({ names, settings }) => settings.nargs && !names[0]?.startsWith('-'));
  const parseMethod =
    hasAdapter || parser.commands || optionsFirst || !isSplittable ? 'parse_args' : 'parse_intermixed_args';
  const adapter = hasAdapter ? adapterSyntax(parser, optionsFirst) : undefined;
  const plan: ConversionPlan = { parser, parseMethod, adapter, steps, values, returnsValues: !converts, dropped };
  if (!dispatches) return plan;
  const planOf = (command: Scope): ConversionPlan =>
    planByPattern(command, `${prog} ${command.name}`, { ...options, version: undefined });
  const plans = new Map(subcommands.map((command) => [command.name, planOf(command)]));
  return { ...plan, dispatch: { name: commandDest, words: commandArgsDest, plans } };
}
