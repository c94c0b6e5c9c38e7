import { splitAtPlaceholders } from '../plan/placeholders.js';
import { identifierFor, NameAllocator } from '../plan/names.js';
import type { ConversionPlan } from '../plan/plan.js';

/** The generated functions for a plan. Their names are in snake case. */
export interface ParserFunctions {
  readonly plan: ConversionPlan;
  /** The function that builds the parser. Without it, the function that parses does so itself. */
  readonly build: string | undefined;
  /** A function that turns the namespace into docopt's dictionary, if some code needs both. */
  readonly toDictionary?: string | undefined;
  /** Whether the command line may be passed as one string, as docopt allows. */
  readonly splitsArgv?: boolean;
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

/** The part of a function's name that says which command it is for. */
export const infixFor = (label: string): string =>
  label && `${identifierFor(label.toLowerCase(), 'command').replace(/_$/, '')}_`;

/** Chooses the functions' names. `label` distinguishes them from other parsers in the same file. */
export function nameFunctions(plan: ConversionPlan, names = new NameAllocator(), label = ''): ParserFunctions {
  const infix = infixFor(label);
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
