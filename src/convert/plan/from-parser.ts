import type { Argument } from '../../model/argument.js';
import { asText, sameData, type Json } from '../../model/json.js';
import { leafIds } from '../../model/pattern-tree.js';
import { indexScope, indexSpec, scopesOf } from '../../model/spec-index.js';
import type { Command, Scope, Spec } from '../../model/spec.js';
import {
  accumulates,
  arityOf,
  displayName,
  isArgument,
  isCommand,
  isInformational,
  isOption,
  isPositional,
  takesList,
  takesValue,
} from '../../model/targets.js';
import { helpText, impliedDest, plainText, proseSettings } from './arguments.js';
import { flagsOf } from './destinations.js';
import { checksFor } from './checks.js';
import { planCondition, planConstraints, type FindSubject, type ConstraintSubject } from './constraints.js';
import { gatherMembers, splitOffGroups } from './exclusive.js';
import { and, apply, compare, FALSE, isAmong, literal, not, TRUE, type Expression } from './expression.js';
import { EMPTY, prune } from './lines.js';
import {
  argparseConstant,
  CodeValue,
  type ArgumentPlan,
  type DroppedFeature,
  type ParserMember,
  type ParserPlan,
  type ConversionPlan,
  type KeywordArguments,
} from './plan.js';
import { boundsOf, combinationOf } from './combination.js';
import { shareOptions } from './parent-parsers.js';
import { choose, type PlanStep } from './steps.js';
import { valueSettings } from './value-rules.js';
import { checkContextFor, type Destination } from './check-context.js';

interface Setup {
  readonly spec: Spec;
  readonly isLive: boolean;
  readonly dropped: DroppedFeature[];
}

const IMPLIED_DEFAULTS: Partial<Record<Argument['action'], Json>> = { store_true: false, store_false: true };

const holdsList = (argument: Argument): boolean =>
  takesList(argument) || (accumulates(argument) && argument.action !== 'count');

function destinationOf(argument: Argument): Destination & ConstraintSubject {
  const { dest: name, action, suppressDefault = false } = argument;
  const value: Expression = { op: 'attribute', name, mayLack: suppressDefault };
  const isList = holdsList(argument);
  const list = apply('orElse', value, literal([]));
  const unset = argument.default ?? (suppressDefault ? null : (IMPLIED_DEFAULTS[action] ?? null));
  const isSwitch = action === 'store_true' && !unset;
  const isEmptyList = isList && (unset === null || sameData(unset, [])) && argument.nargs !== '*';
  const isGiven = isSwitch
    ? value
    : isEmptyList || (isList && !isOption(argument) && !unset)
      ? apply('filled', list)
      : compare(value, '!=', unset);
  return { name, label: displayName(argument), isList, value: isList ? list : value, isGiven };
}

const isUsualHelp = ({ action, flags, help = 'show this help message and exit' }: Argument): boolean =>
  action === 'help' && sameData(flags, ['-h', '--help']) && help === 'show this help message and exit';

function noteLosses(argument: Argument, { dropped, isLive }: Setup): void {
  const { id, customAction, opaqueDefault, opaqueConst, deprecated } = argument;
  const losses = [
    customAction !== undefined && `its own action, ${customAction},`,
    opaqueDefault !== undefined && `its default, ${opaqueDefault},`,
    opaqueConst !== undefined && `its const, ${opaqueConst},`,
    deprecated && !isLive && 'that it is deprecated',
  ];
  for (const loss of losses)
    if (loss) dropped.push({ id, key: argument.dest, message: `${displayName(argument)}: ${loss} is dropped.` });
}

function actionSettings(argument: Argument, { spec, dropped, isLive }: Setup): KeywordArguments {
  const { action, nargs, separator, suppressDefault = false, type } = argument;
  if (action === 'version') return { action, version: plainText(asText(argument.const ?? spec.programVersion ?? '')) };
  if (action === 'boolean_optional') return { action: argparseConstant('BooleanOptionalAction') };
  if (action === 'store_const' || action === 'append_const') return { action, const: argument.const ?? null };
  if (nargs === 0)
    return { action: action === 'store' ? 'store_const' : 'append_const', const: argument.const ?? true };
  if (!takesValue(argument)) return { action };
  const mayBeEmptyList = !isLive && !isOption(argument) && (nargs === '*' || (nargs === '?' && suppressDefault));
  const rules = valueSettings(argument, { converts: true, mayBeEmptyList, dropped });
  const ownNargs = separator === undefined ? nargs : !isOption(argument) && nargs === '*' ? '?' : undefined;
  return {
    action: action === 'store' ? undefined : action,
    nargs: ownNargs === '...' ? argparseConstant('REMAINDER') : ownNargs,
    const: argument.const ?? undefined,
    ...rules,
    type: rules.type ?? (isLive && type === 'str' ? new CodeValue({ kind: 'type', type }) : undefined),
  };
}

function planArgument(argument: Argument, scope: Scope, required: boolean, setup: Setup): ArgumentPlan {
  const { dest, action, suppressDefault, metavar, deprecated } = argument;
  const names = isOption(argument) ? (action === 'boolean_optional' ? flagsOf(argument) : argument.flags) : [dest];
  const isBuiltIn = isInformational(argument);
  noteLosses(argument, setup);
  const isUsual = argument.default === (IMPLIED_DEFAULTS[action] ?? null) || isBuiltIn;
  const settings: KeywordArguments = {
    dest: isOption(argument) && !isBuiltIn && impliedDest(names) !== dest ? dest : undefined,
    ...actionSettings(argument, setup),
    default: suppressDefault && !isBuiltIn ? argparseConstant('SUPPRESS') : isUsual ? undefined : argument.default,
    required: (required && isOption(argument)) || undefined,
    deprecated: setup.isLive ? deprecated : undefined,
    metavar: takesValue(argument) ? metavar : undefined,
    help: argument.hidden ? argparseConstant('SUPPRESS') : helpText(argument.help),
  };
  const group = scope.groups?.find(({ id }) => id === argument.group);
  return { names, settings, title: group?.title, groupDescription: group?.description };
}

/** A spec file that declares no help option gets argparse's, unless that would change how another option is parsed. */
function addsHelp({ arguments: all = [], tokens }: Scope, isLive: boolean): boolean {
  const isInTheWay = ({ flags, action }: Argument): boolean =>
    action === 'help' || flags.some((flag) => /^--?h/.test(flag));
  return all.some(isUsualHelp) || (!isLive && !tokens?.prefixes && !all.some(isInTheWay));
}

/** The ids of the positionals that come after the subcommands in the pattern. */
function laterIds(scope: Scope): string[] {
  const { pattern, byId } = indexScope(scope);
  const targets = leafIds(pattern).flatMap((id) => byId.get(id) ?? []);
  const first = targets.findIndex(isCommand);
  return first < 0
    ? []
    : targets
        .slice(first)
        .filter(isPositional)
        .map(({ id }) => id);
}

/** The argparse idiom for a value that may be given as an option or as a positional. */
function optionOrPositional(option: ArgumentPlan, argument: Argument, dropped: DroppedFeature[]): ParserMember {
  const rules = valueSettings(argument, { converts: true, mayBeEmptyList: false, dropped });
  const settings = { nargs: takesList(argument) ? '*' : '?', type: rules.type, default: argparseConstant('SUPPRESS') };
  const members = [
    { names: [argument.dest], settings },
    { ...option, settings: { ...option.settings, required: undefined } },
  ];
  return { required: argument.required ?? false, members };
}

function impliedSteps(argument: Argument, find: FindSubject): PlanStep[] {
  const { isGiven, name } = destinationOf(argument);
  const branches = (argument.implied ?? []).map(({ value, when }) => ({
    when: and(...when.map((condition) => planCondition(condition, find)?.holds ?? FALSE)),
    steps: [{ kind: 'assign', name, value: literal(value) } as const],
  }));
  return choose({ when: not(isGiven), steps: choose(...branches) });
}

class ParserPlanner {
  readonly dropped: DroppedFeature[] = [];
  readonly #spec: Spec;
  readonly #isLive: boolean;

  constructor(spec: Spec, isLive: boolean) {
    this.#spec = spec;
    this.#isLive = isLive;
  }

  readonly #find: FindSubject = (id) => {
    const { target, scope } = indexSpec(this.#spec).get(id) ?? {};
    if (target && isArgument(target)) return destinationOf(target);
    const isGiven = target && scope && this.#isChosen(scope, target);
    return isGiven && { label: target.name, isGiven, value: isGiven, isList: false };
  };

  #isChosen({ commandDest: name }: Scope, { name: word, aliases = [] }: Command): Expression | undefined {
    return name === undefined ? undefined : isAmong({ op: 'attribute', name }, [word, ...aliases]);
  }

  #planOwn(scope: Scope): { members: ParserMember[]; later: ParserMember[]; steps: PlanStep[] } {
    const { pattern, byId, shortcut } = indexScope(scope);
    const all = (scope.arguments ?? []).filter((argument) => !isUsualHelp(argument));
    const get = (id: string): Argument => all.find((argument) => argument.id === id) as Argument;
    const isOwn = (id: string): boolean => all.some((argument) => argument === byId.get(id));
    const own = prune(pattern, (id) => (isOwn(id) ? { kind: 'leaf', id } : EMPTY)) ?? EMPTY;
    const combination = combinationOf(own, [...shortcut].map(({ id }) => id).filter(isOwn));
    const { groups, rest } = splitOffGroups(
      combination,
      (id) => !get(id).positional && (isOption(get(id)) || arityOf(get(id))[0] === 0),
    );
    const ids = all.map(({ id }) => id);
    const required = ids.filter((id) => boundsOf(combination, id).min > 0);
    const setup = { spec: this.#spec, isLive: this.#isLive, dropped: this.dropped };
    const plan = (id: string): ArgumentPlan => planArgument(get(id), scope, required.includes(id), setup);
    const gather = (keys: readonly string[]): ParserMember[] =>
      gatherMembers(keys, groups, plan, (id) => isPositional(get(id)));
    const later = laterIds(scope);
    const members = gather(ids.filter((id) => !later.includes(id)));
    const withPositionals = members.map((member) => {
      const argument = all.find(
        (one) => one.positional && 'names' in member && one.flags.includes(member.names[0] ?? ''),
      );
      return argument && 'names' in member ? optionOrPositional(member, argument, this.dropped) : member;
    });
    const steps = [
      ...checksFor(rest, checkContextFor({ get: (id) => destinationOf(get(id)) }, [], required)),
      ...planConstraints(scope.constraints ?? [], this.#find, this.dropped),
      ...all.flatMap((argument) => impliedSteps(argument, this.#find)),
    ];
    return { members: withPositionals, later: gather(later), steps };
  }

  #drop(scope: Scope, what: string, key?: string): void {
    this.dropped.push({ key, message: `${scope.name}: ${what}` });
  }

  plan(scope: Scope, first: KeywordArguments): { parser: ParserPlan; steps: PlanStep[] } {
    const { tokens, commandDest, opaqueDefaults = [], defaultCommand } = scope;
    const own = this.#planOwn(scope);
    const subcommands = indexScope(scope).commands.filter(isCommand);
    const children = subcommands.map((command) => {
      const { parser, steps } = this.plan(command, {
        aliases: command.aliases,
        help: helpText(command.help),
        deprecated: this.#isLive ? command.deprecated : undefined,
      });
      const when = this.#isChosen(scope, command);
      if (!when && steps.length > 0) this.#drop(command, 'its checks are dropped. Give its parent a "commandDest".');
      return { parser, when: when ?? not(TRUE), steps };
    });
    if (defaultCommand !== undefined || subcommands.some(({ impliedBy }) => impliedBy)) {
      this.#drop(scope, 'default and implied commands are dropped, so a command must be given.');
    }
    for (const key of opaqueDefaults)
      this.#drop(scope, `the default of "${key}" is dropped. Add it with set_defaults.`, key);
    const settings = {
      ...first,
      usage: helpText(scope.synopsis),
      ...proseSettings(scope),
      prefix_chars: tokens?.prefixes === '-' ? undefined : tokens?.prefixes,
      fromfile_prefix_chars: scope.filePrefixes,
      add_help: addsHelp(scope, this.#isLive) ? undefined : false,
      allow_abbrev: tokens?.abbreviations === false ? false : undefined,
    };
    const { help, ...labels } = scope.commandsHelp ?? {};
    const required = scope.commandRequired === true || defaultCommand !== undefined;
    const metavar = labels.metavar ?? (!this.#isLive && required && commandDest === undefined ? 'command' : undefined);
    const commandSettings = {
      dest: commandDest,
      required: required || undefined,
      ...labels,
      metavar,
      help: helpText(help),
    };
    // set_defaults would replace an argument's own default, which wins in the Spec.
    const isSet = (key: string): boolean => !!scope.arguments?.some((one) => one.dest === key && !one.suppressDefault);
    const parser = {
      name: scope === this.#spec ? '' : scope.name,
      settings,
      members: own.members,
      defaults: Object.fromEntries(
        Object.entries(scope.defaults ?? {}).filter(([key]) => !opaqueDefaults.includes(key) && !isSet(key)),
      ),
      commands:
        children.length > 0
          ? { settings: commandSettings, parsers: children.map((child) => child.parser), later: own.later }
          : undefined,
    };
    return { parser, steps: [...own.steps, ...choose(...children.filter(({ steps }) => steps.length > 0))] };
  }
}

/** Plans a Spec that already follows argparse's rules. Its values are the namespace itself. */
export function planByParser(spec: Spec, isLive: boolean): ConversionPlan {
  const planner = new ParserPlanner(spec, isLive);
  const { parser, steps } = planner.plan(spec, { prog: spec.name || undefined });
  const parseMethod = spec.intermixed ? 'parse_intermixed_args' : 'parse_args';
  // Parent parsers add their options first, and the first option with a given dest sets its default.
  const dependsOnOrder = ({ arguments: all = [] }: Scope): boolean =>
    new Set(all.map(({ dest }) => dest)).size < all.length;
  const mayShare = !isLive && !scopesOf(spec).some((scope) => dependsOnOrder(scope) || scope.tokens?.prefixes);
  return {
    parser: mayShare ? shareOptions(parser) : parser,
    parseMethod,
    steps,
    values: [],
    returnsValues: false,
    dropped: planner.dropped,
  };
}
