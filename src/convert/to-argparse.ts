import argparse, { type ActionsContainer, type ArgumentGroup, type ArgumentParser, type Namespace } from 'argparse';
import { numberOf } from '../argv/check-value.js';
import { checkOccurrences } from '../argv/check-occurrences.js';
import { matchArgv } from '../argv/read-argv.js';
import { describeRefusal } from '../argv/describe-refusal.js';
import type { Json } from '../model/json.js';
import type { Spec } from '../model/spec.js';
import { IntermixedParser } from './runtime/intermixed-parser.js';
import { runSteps } from './verify/evaluate.js';
import { checkWord } from './verify/check-word.js';
import { planSpec } from './plan/plan-spec.js';
import {
  argumentsIn,
  joinTemplate,
  nodeFileMode,
  sharedTitle,
  CodeValue,
  type ArgumentPlan,
  type ParserMember,
  type ParserPlan,
  type ConversionPlan,
  type KeywordArguments,
  type ValueChecks,
} from './plan/plan.js';

function typeFor(rules: ValueChecks): (text: string) => Json {
  const { separator, number, converts } = rules;
  function checked(word: string): Json {
    const refusal = checkWord(rules, word);
    if (refusal) throw new argparse.ArgumentTypeError(describeRefusal(refusal).message);
    return (converts && number ? numberOf(word, number) : undefined) ?? word;
  }
  return separator === undefined ? checked : (text) => (text ? text.split(separator).map(checked) : []);
}

function valueOf(setting: Json | CodeValue): unknown {
  // The npm package uses undefined for Python's None.
  if (!(setting instanceof CodeValue)) return structuredClone(setting) ?? undefined;
  const { value } = setting;
  switch (value.kind) {
    case 'export':
      return argparse[value.name];
    case 'type':
      return value.type;
    case 'intermixed':
      return IntermixedParser;
    case 'file':
      return new argparse.FileType(nodeFileMode(value.mode));
    case 'rules':
      return typeFor(value.rules);
    case 'template':
      return joinTemplate(value.parts);
  }
}

const optionsOf = (settings: KeywordArguments): object =>
  Object.fromEntries(
    Object.entries(settings).flatMap(([key, value]) => (value === undefined ? [] : [[key, valueOf(value)]])),
  );

function fill(parser: ArgumentParser, plan: ParserPlan): ArgumentParser {
  const groups = new Map<string, ArgumentGroup>();
  function groupFor({ title, groupDescription: description }: Partial<ArgumentPlan> = {}): ArgumentGroup {
    if (title === undefined) return parser;
    const group = groups.get(title) ?? parser.add_argument_group({ title, description });
    groups.set(title, group);
    return group;
  }
  function add(member: ParserMember): void {
    const group = groupFor(sharedTitle(member));
    const container: ActionsContainer =
      'members' in member ? group.add_mutually_exclusive_group({ required: member.required }) : group;
    for (const { names, settings } of argumentsIn(member)) {
      const [name = '', ...others] = names;
      container.add_argument(name, ...others, optionsOf(settings));
    }
  }
  const { parents = [], members, defaults = {}, commands } = plan;
  [...parents.flatMap((parent) => parent.members), ...members].forEach(add);
  parser.set_defaults(optionsOf(defaults));
  if (!commands) return parser;
  const subparsers = parser.add_subparsers(optionsOf(commands.settings));
  for (const child of commands.parsers) fill(subparsers.add_parser(child.name, optionsOf(child.settings)), child);
  commands.later?.forEach(add);
  return parser;
}

/** Makes the parser enforce the rules that `add_argument` cannot express. */
function addRules(parser: ArgumentParser, spec: Spec, { steps }: ConversionPlan): void {
  for (const method of ['parse_known_args', 'parse_known_intermixed_args'] as const) {
    const parse = parser[method].bind(parser);
    function parseAndCheck(argv = process.argv.slice(2), start?: Namespace): [Namespace, string[]] {
      const reading = spec.dialect === 'argparse' ? matchArgv(spec, argv) : undefined;
      const occurrences = reading?.refusals.length === 0 ? reading.occurrences : [];
      const [broken] = occurrences.length > 0 ? checkOccurrences(spec, occurrences) : [];
      if (broken) parser.error(describeRefusal(broken).message);
      // argparse itself cannot read a command's arguments without its name.
      if (occurrences.some(({ implied }) => implied))
        return [Object.assign(start ?? new argparse.Namespace(), optionsOf(reading?.values ?? {})), []];
      const [namespace, rest] = parse(argv, start);
      const refusal = runSteps(steps, namespace);
      if (refusal !== undefined) parser.error(refusal);
      return [namespace, rest];
    }
    Object.assign(parser, { [method]: parseAndCheck });
  }
}

/**
 * Builds a parser of the npm package `argparse` for any Spec. The arguments of a usage text get plain attribute names
 * such as `dry_run`, and rules that argparse cannot express are checked after parsing.
 */
export function toArgparse(spec: Spec): ArgumentParser {
  const plan = planSpec(spec, { namespace: true, isLive: true });
  const parser = fill(new argparse.ArgumentParser(optionsOf(plan.parser.settings)), plan.parser);
  if (plan.steps.length > 0 || plan.dropped.length > 0) addRules(parser, spec, plan);
  return parser;
}
