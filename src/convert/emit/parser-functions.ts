import { splitAtPlaceholders } from '../plan/placeholders.js';
import { identifierFor, NameAllocator } from '../plan/names.js';
import type { ConversionPlan } from '../plan/plan.js';

/** One command line's pair of functions. The names are in snake case. */
export interface ParserFunctions {
  readonly plan: ConversionPlan;
  readonly build: string;
  readonly parse: string;
  /** What the caller fills in at run time. */
  readonly placeholders: readonly string[];
  /** For a git-style program: the unit of each command. */
  readonly commands: ReadonlyMap<string, ParserFunctions>;
}

/** The names of the holes that reach the plan's code. */
export const placeholdersIn = ({ parser, steps, values }: ConversionPlan): string[] => [
  ...new Set(splitAtPlaceholders(JSON.stringify([parser, steps, values])).filter((_, at) => at % 2)),
];

/** `label` tells the unit from others in its file. */
export function nameFunctions(plan: ConversionPlan, names = new NameAllocator(), label = ''): ParserFunctions {
  const infix = label && `${identifierFor(label.toLowerCase(), 'command').replace(/_$/, '')}_`;
  const [build, parse] = [
    names.take(`build_${infix}parser`),
    names.take(`parse_${infix}args`, `parse_${infix}command_line`),
  ];
  const commands = [...(plan.dispatch?.plans ?? [])].map(
    ([name, own]) => [name, nameFunctions(own, names, `${label} ${name}`)] as const,
  );
  return { plan, build, parse, placeholders: placeholdersIn(plan), commands: new Map(commands) };
}

/** The unit, and those of its commands. */
export const functionsIn = (unit: ParserFunctions): ParserFunctions[] => [
  unit,
  ...[...unit.commands.values()].flatMap(functionsIn),
];
