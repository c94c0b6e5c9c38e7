import { leaf, mapLeaves } from '../model/pattern-tree.js';
import type { Command, Scope } from '../model/spec.js';

function nested(scope: Scope, path: string, taken: ReadonlySet<string | undefined>): Partial<Command> {
  const { arguments: own = [], commands = [], pattern, tokens, commandDest } = scope;
  const idOf = (id: string): string => `${path} ${id}`;
  const destOf = (dest: string): string => (taken.has(dest) ? idOf(dest) : dest);
  return {
    arguments: own.map((argument) => {
      const name = argument.flags.length === 0 && { metavar: argument.metavar ?? argument.dest };
      return { ...argument, ...name, id: idOf(argument.id), dest: destOf(argument.dest) };
    }),
    commands: commands.map((command) => ({ ...command, id: idOf(command.id), ...nested(command, path, taken) })),
    ...(pattern && { pattern: mapLeaves(pattern, ({ id }) => leaf(idOf(id))) }),
    ...(tokens?.further && { tokens: { ...tokens, further: destOf(tokens.further) } }),
    ...(commandDest && { commandDest: destOf(commandDest) }),
  };
}

/**
 * The scope with its subcommands' names put before their ids, which must be unique in a Spec. A dest gets the name
 * too where the scope itself has that dest, since all parsers on a path share one dictionary of values.
 */
export function withNestedCommands<Parent extends Scope>(scope: Parent): Parent {
  const taken = new Set([scope.commandDest, ...(scope.arguments ?? []).map(({ dest }) => dest)]);
  return {
    ...scope,
    commands: scope.commands?.map((command) => ({ ...command, ...nested(command, command.name, taken) })),
  };
}
