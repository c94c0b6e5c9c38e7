import type { Json } from '../../model/json.js';
import { memoize } from '../../model/memoize.js';
import { defaultOf } from './arguments.js';
import { DOUBLE_DASH } from './destinations.js';
import type { ValueSources } from './dictionary.js';
import { partsIn, type Expression } from './expression.js';
import { argumentsIn, parsersIn, type ParserPlan } from './plan.js';

/** An expression that is evaluated after parsing, and the commands that are known to be given there. */
export interface AttributeRead {
  readonly value: Expression;
  readonly given: readonly string[];
}

const declaredNames = memoize(({ members, parents = [] }: ParserPlan): ReadonlySet<string> => {
  const all = [...parents.flatMap((parent) => parent.members), ...members];
  return new Set(all.flatMap(argumentsIn).flatMap(({ names }) => names));
});

/** The names of the command and of all commands below it. */
const commandNames = memoize(
  (parser: ParserPlan): ReadonlySet<unknown> =>
    new Set(parsersIn(parser).flatMap(({ name, settings }) => [name, settings.aliases].flat())),
);

/** Whether the namespace has the attribute after any valid command line with the `given` commands. */
function alwaysSets(
  parser: ParserPlan,
  name: string,
  flag: string,
  given: readonly string[],
  isNull: boolean,
): boolean {
  const { commands } = parser;
  if (declaredNames(parser).has(flag)) return true;
  if (!commands) return false;
  const isRequired = commands.settings.required === true;
  if (commands.settings.dest === name) return isRequired || !isNull;
  const needed = given.filter((word) => word !== parser.name && commandNames(parser).has(word));
  const possible = commands.parsers.filter((child) => needed.every((word) => commandNames(child).has(word)));
  return (isRequired || needed.length > 0) && possible.every((child) => alwaysSets(child, name, flag, given, isNull));
}

/** The attributes that are read although some command lines leave them unset, each with the default that it needs. */
export function missingAttributes(
  parser: ParserPlan,
  reads: readonly AttributeRead[],
  { destinations, used, converts }: ValueSources,
  hasNullDefaults: boolean,
): Record<string, Json> {
  const all = [...used].flatMap((key) => (key === DOUBLE_DASH ? [] : (destinations.find(key) ?? [])));
  const byName = new Map([...all, ...destinations.choicePositionals].map((one) => [one.name, one]));
  // A word that is also a positional's choice can be given under any command, so it rules none out.
  const choices = new Set(
    destinations.choicePositionals.flatMap(({ commands = [] }) => commands.map(({ name }) => name)),
  );
  const missing = new Map<string, Json>();
  for (const { value, given } of reads) {
    const commands = given.filter((word) => !choices.has(word));
    for (const part of partsIn(value)) {
      if (part.op !== 'attribute') continue;
      const { argument, isList, unset = null } = byName.get(part.name) ?? {};
      if (alwaysSets(parser, part.name, argument?.flags[0] ?? part.name, commands, hasNullDefaults)) continue;
      missing.set(part.name, argument && !isList ? defaultOf(argument, converts) : unset);
    }
  }
  return Object.fromEntries(missing);
}
