import { splitAtHoles } from '../plan/holes.js';
import { identifierFor, Names } from '../plan/names.js';
import type { Plan } from '../plan/plan.js';

/** One command line's pair of functions. The names are in snake case. */
export interface Unit {
  readonly plan: Plan;
  readonly build: string;
  readonly parse: string;
  /** What the caller fills in at run time. */
  readonly holes: readonly string[];
  /** For a git-style program: the unit of each command. */
  readonly commands: ReadonlyMap<string, Unit>;
}

/** The names of the holes that reach the plan's code. */
export const holesIn = ({ parser, steps, values }: Plan): string[] => [
  ...new Set(splitAtHoles(JSON.stringify([parser, steps, values])).filter((_, at) => at % 2)),
];

/** `label` tells the unit from others in its file. */
export function unitFor(plan: Plan, names = new Names(), label = ''): Unit {
  const infix = label && `${identifierFor(label.toLowerCase(), 'command').replace(/_$/, '')}_`;
  const [build, parse] = [
    names.take(`build_${infix}parser`),
    names.take(`parse_${infix}args`, `parse_${infix}command_line`),
  ];
  const commands = [...(plan.dispatch?.plans ?? [])].map(
    ([name, own]) => [name, unitFor(own, names, `${label} ${name}`)] as const,
  );
  return { plan, build, parse, holes: holesIn(plan), commands: new Map(commands) };
}

/** The unit, and those of its commands. */
export const unitsIn = (unit: Unit): Unit[] => [unit, ...[...unit.commands.values()].flatMap(unitsIn)];
