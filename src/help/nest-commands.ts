import { leaf, mapLeaves } from '../model/pattern-tree.js';
import type { Command, Scope } from '../model/spec.js';

/** `id` is the command's whole path, and `above` holds the dests of the parsers on that path. */
function nested(command: Command, id: string, above: ReadonlySet<string | undefined>): Command {
  const { pattern, tokens, commandDest } = command;
  const idOf = (own: string): string => `${id} ${own}`;
  const destOf = (dest: string): string => (above.has(dest) ? idOf(dest) : dest);
  const taken = command.commands?.length ? new Set([...above, ...destsOf(command)]) : above;
  return {
    ...command,
    id,
    arguments: (command.arguments ?? []).map((argument) => {
      const name = argument.flags.length === 0 && { metavar: argument.metavar ?? argument.dest };
      const replacedBy = argument.replacedBy && { replacedBy: argument.replacedBy.map(idOf) };
      return { ...argument, ...name, ...replacedBy, id: idOf(argument.id), dest: destOf(argument.dest) };
    }),
    commands: (command.commands ?? []).map((below) => nested(below, idOf(below.id), taken)),
    ...(pattern && { pattern: mapLeaves(pattern, (node) => leaf(idOf(node.id))) }),
    ...(tokens?.further && { tokens: { ...tokens, further: destOf(tokens.further) } }),
    ...(commandDest && { commandDest: destOf(commandDest) }),
  };
}

const destsOf = (scope: Scope): (string | undefined)[] => [
  scope.commandDest,
  ...(scope.arguments ?? []).map(({ dest }) => dest),
];

/**
 * Prefixes the ids in each subcommand with its path, because ids must be unique in a Spec. A dest gets the prefix
 * too if a parser above has the same dest, since all parsers on a path share one dictionary of values.
 */
export function withNestedCommands<Parent extends Scope>(scope: Parent): Parent {
  const taken = new Set(destsOf(scope));
  return { ...scope, commands: scope.commands?.map((command) => nested(command, command.id, taken)) };
}
