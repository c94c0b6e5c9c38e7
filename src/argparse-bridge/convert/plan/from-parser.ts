import type { Argument } from '../../../model/argument.js';
import { sameData, type Json } from '../../../model/json.js';
import { indexScope, indexSpec } from '../../../model/spec-index.js';
import type { Command, Scope, Spec } from '../../../model/spec.js';
import { accumulates, arityOf, displayName, isArgument, isCommand, isOption, takesList, takesValue } from '../../../model/targets.js';
import { flagsOf, helpText, impliedDest, plainText, proseSettings } from './arguments.js';
import { checksFor } from './checks.js';
import { planCondition, planConstraints, type FindSubject, type Subject } from './constraints.js';
import { gatherMembers, splitOffGroups } from './exclusive.js';
import { and, apply, compare, FALSE, isAmong, literal, not, TRUE, type Expression } from './expression.js';
import { EMPTY, prune } from './lines.js';
import { exported, type ArgumentPlan, type Dropped, type Member, type ParserPlan, type Plan, type Settings } from './plan.js';
import { boundsOf, ruleOf } from './rule.js';
import { shareOptions } from './share.js';
import { choose, type Step } from './steps.js';
import { valueSettings } from './value-rules.js';
import { vocabularyFor, type Term } from './vocabulary.js';

const IMPLIED_DEFAULTS: Partial<Record<Argument['action'], Json>> = { store_true: false, store_false: true };

const holdsList = (argument: Argument): boolean => takesList(argument) || (accumulates(argument) && argument.action !== 'count');

function termOf(argument: Argument): Term & Subject {
  const { dest: name, action, suppressDefault = false } = argument;
  const value: Expression = { op: 'attribute', name, mayLack: suppressDefault };
  const isList = holdsList(argument);
  const list = apply('orElse', value, literal([]));
  const unset = argument.default ?? (suppressDefault ? null : (IMPLIED_DEFAULTS[action] ?? null));
  const isSwitch = action === 'store_true' && !unset;
  const isEmptyList = isList && (unset === null || sameData(unset, [])) && argument.nargs !== '*';
  const isGiven = isSwitch ? value : isEmptyList || (isList && !isOption(argument) && !unset) ? apply('filled', list) : compare(value, '!=', unset);
  return { name, label: displayName(argument), isList, value: isList ? list : value, isGiven };
}

const isUsualHelp = ({ action, flags, help = 'show this help message and exit' }: Argument): boolean =>
  action === 'help' && sameData(flags, ['-h', '--help']) && help === 'show this help message and exit';

function noteLosses(argument: Argument, dropped: Dropped[]): void {
  const { id, customAction, opaqueDefault, opaqueConst, fileMode, deprecated } = argument;
  const losses = [
    customAction !== undefined && `its own action, ${customAction},`,
    opaqueDefault !== undefined && `its default, ${opaqueDefault},`,
    opaqueConst !== undefined && `its const, ${opaqueConst},`,
    fileMode !== undefined && `opening it in mode "${fileMode}"`,
    deprecated && 'that it is deprecated',
  ];
  for (const loss of losses) if (loss) dropped.push({ id, message: `${displayName(argument)}: ${loss} is dropped.` });
}

function planArgument(argument: Argument, scope: Scope, required: boolean, spec: Spec, dropped: Dropped[]): ArgumentPlan {
  const { dest, action, nargs, separator, suppressDefault, metavar } = argument;
  const names = isOption(argument) ? flagsOf(argument) : [dest];
  const isAnswered = action === 'help' || action === 'version';
  noteLosses(argument, dropped);
  const mayBeEmptyList = !isOption(argument) && (nargs === '*' || suppressDefault === true);
  const fallback = argument.default === IMPLIED_DEFAULTS[action] || isAnswered ? undefined : (argument.default ?? undefined);
  const settings: Settings = {
    dest: isOption(argument) && !isAnswered && impliedDest(names) !== dest ? dest : undefined,
    action: action === 'boolean_optional' ? exported('BooleanOptionalAction') : action === 'store' ? undefined : action,
    nargs: separator !== undefined || !takesValue(argument) ? undefined : nargs === '...' ? exported('REMAINDER') : nargs,
    const: action === 'store_true' || action === 'store_false' ? undefined : argument.const,
    ...(takesValue(argument) && valueSettings(argument, { converts: true, mayBeEmptyList, dropped })),
    default: suppressDefault && !isAnswered ? exported('SUPPRESS') : fallback,
    required: (required && isOption(argument)) || undefined,
    version: action === 'version' ? plainText(typeof argument.const === 'string' ? argument.const : (spec.programVersion ?? '')) : undefined,
    metavar,
    help: argument.hidden ? exported('SUPPRESS') : helpText(argument.help),
  };
  const title = scope.groups?.find(({ id }) => id === argument.group)?.title;
  return { names, settings: action === 'version' ? { ...settings, const: undefined } : settings, title };
}

/** argparse's idiom for a value that comes as an option or as a positional. */
function eitherWay(option: ArgumentPlan, argument: Argument, dropped: Dropped[]): Member {
  const rules = valueSettings(argument, { converts: true, mayBeEmptyList: false, dropped });
  const settings = { nargs: takesList(argument) ? '*' : '?', type: rules.type, default: exported('SUPPRESS') };
  const members = [{ names: [argument.dest], settings }, { ...option, settings: { ...option.settings, required: undefined } }];
  return { required: argument.required ?? false, members };
}

function impliedSteps(argument: Argument, find: FindSubject): Step[] {
  const { isGiven, name } = termOf(argument);
  const branches = (argument.implied ?? []).map(({ value, when }) => ({
    when: and(...when.map((condition) => planCondition(condition, find)?.holds ?? FALSE)),
    steps: [{ kind: 'assign', name, value: literal(value) } as const],
  }));
  return choose({ when: not(isGiven), steps: choose(...branches) });
}

class ParserPlanner {
  readonly dropped: Dropped[] = [];
  readonly #spec: Spec;

  constructor(spec: Spec) {
    this.#spec = spec;
  }

  readonly #find: FindSubject = (id) => {
    const { target, scope } = indexSpec(this.#spec).get(id) ?? {};
    if (target && isArgument(target)) return termOf(target);
    const isGiven = target && scope && this.#isChosen(scope, target);
    return isGiven && { label: target.name, isGiven, value: isGiven, isList: false };
  };

  #isChosen({ commandDest: name }: Scope, { name: word, aliases = [] }: Command): Expression | undefined {
    return name === undefined ? undefined : isAmong({ op: 'attribute', name }, [word, ...aliases]);
  }

  #planOwn(scope: Scope): { members: Member[]; steps: Step[] } {
    const { pattern, byId, shortcut } = indexScope(scope);
    const all = (scope.arguments ?? []).filter((argument) => !isUsualHelp(argument));
    const get = (id: string): Argument => all.find((argument) => argument.id === id) as Argument;
    const isOwn = (id: string): boolean => all.some((argument) => argument === byId.get(id));
    const own = prune(pattern, (id) => (isOwn(id) ? { kind: 'leaf', id } : EMPTY)) ?? EMPTY;
    const rule = ruleOf(own, [...shortcut].map(({ id }) => id).filter(isOwn));
    const { groups, rest } = splitOffGroups(rule, (id) => !get(id).positional && (isOption(get(id)) || arityOf(get(id))[0] === 0));
    const ids = all.map(({ id }) => id);
    const required = ids.filter((id) => boundsOf(rule, id).min > 0);
    const members = gatherMembers(ids, groups, (id) => planArgument(get(id), scope, required.includes(id), this.#spec, this.dropped));
    const withPositionals = members.map((member) => {
      const argument = all.find((one) => one.positional && 'names' in member && one.flags.includes(member.names[0] ?? ''));
      return argument && 'names' in member ? eitherWay(member, argument, this.dropped) : member;
    });
    const steps = [
      ...checksFor(rest, vocabularyFor({ get: (id) => termOf(get(id)) }, [], required)),
      ...planConstraints(scope.constraints ?? [], this.#find, this.dropped),
      ...all.flatMap((argument) => impliedSteps(argument, this.#find)),
    ];
    return { members: withPositionals, steps };
  }

  #drop(scope: Scope, what: string): void {
    this.dropped.push({ message: `${scope.name}: ${what}` });
  }

  plan(scope: Scope, first: Settings): { parser: ParserPlan; steps: Step[] } {
    const { tokens, commandDest, opaqueDefaults = [], defaultCommand } = scope;
    const own = this.#planOwn(scope);
    const subcommands = indexScope(scope).commands.filter(isCommand);
    const children = subcommands.map((command) => {
      const { parser, steps } = this.plan(command, { aliases: command.aliases, help: helpText(command.help) });
      const when = this.#isChosen(scope, command);
      if (!when && steps.length > 0) this.#drop(command, 'its checks are dropped. Give its parent a "commandDest".');
      return { parser, when: when ?? not(TRUE), steps };
    });
    if (defaultCommand !== undefined || subcommands.some(({ impliedBy }) => impliedBy)) {
      this.#drop(scope, 'default and implied commands are dropped, so a command must be given.');
    }
    for (const key of opaqueDefaults) this.#drop(scope, `the default of "${key}" is dropped. Add it with set_defaults.`);
    const settings = {
      ...first,
      ...proseSettings(scope),
      prefix_chars: tokens?.prefixes === '-' ? undefined : tokens?.prefixes,
      fromfile_prefix_chars: tokens?.filePrefixes,
      add_help: scope.arguments?.some(isUsualHelp) || !scope.arguments?.some(({ flags }) => flags.includes('-h') || flags.includes('--help')) ? undefined : false,
      allow_abbrev: tokens?.abbreviations === false ? false : undefined,
    };
    const { help, ...labels } = scope.commandsHelp ?? {};
    const required = scope.commandRequired === true || defaultCommand !== undefined;
    const metavar = labels.metavar ?? (required && commandDest === undefined ? 'command' : undefined);
    const commandSettings = { dest: commandDest, required: required || undefined, ...labels, metavar, help: helpText(help) };
    const parser = {
      name: scope === this.#spec ? '' : scope.name,
      settings,
      members: own.members,
      defaults: Object.fromEntries(Object.entries(scope.defaults ?? {}).filter(([key]) => !opaqueDefaults.includes(key))),
      commands: children.length > 0 ? { settings: commandSettings, parsers: children.map((child) => child.parser) } : undefined,
    };
    return { parser, steps: [...own.steps, ...choose(...children.filter(({ steps }) => steps.length > 0))] };
  }
}

/** The plan for a Spec that follows argparse's rules already. Its values are the namespace. */
export function planByParser(spec: Spec): Plan {
  const planner = new ParserPlanner(spec);
  const { parser, steps } = planner.plan(spec, { prog: spec.name || undefined });
  const reading = spec.tokens?.intermixed ? 'parse_intermixed_args' : 'parse_args';
  return { parser: shareOptions(parser), reading, steps, values: [], returnsValues: false, dropped: planner.dropped };
}
