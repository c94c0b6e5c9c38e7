import { splitAtPlaceholders } from '../plan/placeholders.js';
import { identifierFor, NameAllocator } from '../plan/names.js';
import type { ConversionPlan } from '../plan/plan.js';

/** The two generated functions of a plan: one builds the parser, and one parses. Their names are in snake case. */
export interface ParserFunctions {
  readonly plan: ConversionPlan;
  readonly build: string;
  readonly parse: string;
  /** The parameters through which the caller passes run-time values. */
  readonly placeholders: readonly string[];
  /** In a git-style program, the functions of each command. */
  readonly commands: ReadonlyMap<string, ParserFunctions>;
}

/** The names of the placeholders that the plan's code uses. */
export const placeholdersIn = ({ parser, steps, values }: ConversionPlan): string[] => [
  ...new Set(splitAtPlaceholders(JSON.stringify([parser, steps, values])).filter((_, at) => at % 2)),
];

/** Chooses the functions' names. `label` distinguishes them from other parsers in the same file. */
export function nameFunctions(plan: ConversionPlan, names = new NameAllocator(), label = ''): ParserFunctions {
  const infix = label && `${identifierFor(label.toLowerCase(), 'command').replace(/_$/, '')}_`;
  const build = names.take(`build_${infix}parser`);
  const parse = names.take(`parse_${infix}args`, `parse_${infix}command_line`);
  const commands = [...(plan.dispatch?.plans ?? [])].map(
    ([name, own]) => [name, nameFunctions(own, names, `${label} ${name}`)] as const,
  );
  return { plan, build, parse, placeholders: placeholdersIn(plan), commands: new Map(commands) };
}

/** The functions of the program and of all its commands. */
export const functionsIn = (unit: ParserFunctions): ParserFunctions[] => [
  unit,
  ...[...unit.commands.values()].flatMap(functionsIn),
];
