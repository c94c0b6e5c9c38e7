import type { Argument } from '../model/argument.js';
import type { Constraint } from '../model/constraint.js';
import { errorAtPath, UsageError } from '../model/diagnostic.js';
import type { Pattern } from '../model/pattern.js';
import { either, leaf, leafIds, mapLeaves, optional, repeat, sequence } from '../model/pattern-tree.js';
import { indexScope } from '../model/spec-index.js';
import type { Command, Scope, Spec } from '../model/spec.js';
import { hasOwnParser } from '../model/targets.js';

const EMPTY = sequence([]);

function renameConstraint(constraint: Constraint, rename: (id: string) => string): Constraint {
  const id = rename(constraint.id);
  if ('other' in constraint) return { ...constraint, id, other: rename(constraint.other) };
  return { ...constraint, id, when: { ...constraint.when, id: rename(constraint.when.id) } };
}

/** Renames every id in the scope, so that none clashes with an id of another subcommand. */
function withRenamedIds(scope: Scope, rename: (id: string) => string): Partial<Command> {
  const { arguments: own, commands, pattern, constraints } = scope;
  return {
    ...(own && { arguments: own.map((argument) => ({ ...argument, id: rename(argument.id) })) }),
    ...(commands && {
      commands: commands.map((one) => ({ ...one, id: rename(one.id), ...withRenamedIds(one, rename) })),
    }),
    ...(pattern && { pattern: mapLeaves(pattern, ({ id }) => leaf(rename(id))) }),
    ...(constraints && { constraints: constraints.map((constraint) => renameConstraint(constraint, rename)) }),
  };
}

/** Turns a subcommand's Spec into a command. Its usage repeats the command's name, which the parent has consumed. */
function asCommand(name: string, own: Spec, help: string | undefined): Command {
  const word = own.commands.find((command) => command.name === name && !hasOwnParser(command));
  const { description, epilog, synopsis, groups, tokens, commandDest, commandArgsDest, commandRequired } = own;
  const inner: Spec = {
    ...own,
    commands: own.commands.flatMap((command) => (command === word ? (word.commands ?? []) : [command])),
    pattern: mapLeaves(indexScope(own).pattern, (node) => (node.id === word?.id ? EMPTY : node)),
  };
  const defaults = word ? { ...own.defaults, [name]: true } : own.defaults;
  const parts = {
    help: help ?? description?.split('\n', 1)[0],
    description,
    epilog,
    synopsis,
    groups,
    tokens,
    defaults,
  };
  const present = Object.entries({ ...parts, commandDest, commandArgsDest, commandRequired }).filter(
    ([, value]) => value,
  );
  const rename = (id: string): string => (id.startsWith(`${name} `) ? id : `${name} ${id}`);
  return { id: name, name, ...Object.fromEntries(present), ...withRenamedIds(inner, rename) };
}

/** Adds the subcommands as alternatives to `<command> [<args>...]`, which remains for commands without a text. */
function withChoice(node: Pattern, commandArgument: Argument, rest: Argument | undefined, choice: Pattern[]): Pattern {
  const ids = leafIds(node);
  if (!ids.includes(commandArgument.id)) return node;
  if (node.kind === 'leaf') {
    return either([...choice, sequence([node, rest ? optional(repeat(leaf(rest.id))) : EMPTY])]);
  }
  if ('child' in node) return { ...node, child: withChoice(node.child, commandArgument, rest, choice) };
  if (node.kind === 'options') return node;
  const isRest = (child: Pattern): boolean =>
    leafIds(child).length > 0 && leafIds(child).every((id) => id === rest?.id);
  const children = node.children.filter((child) => node.kind === 'either' || !isRest(child));
  return { ...node, children: children.map((child) => withChoice(child, commandArgument, rest, choice)) };
}

/** Attaches the Specs of a git-style program's subcommands to the program's Spec. */
export function attachSubcommands(spec: Spec, subcommands: ReadonlyMap<string, Spec>): Spec {
  const positionals = spec.arguments.filter(({ flags }) => flags.length === 0);
  const commandArgument = positionals.find(({ dest }) => /command|cmd|action|verb/i.test(dest)) ?? positionals[0];
  if (!commandArgument) {
    const message = 'The usage has no place for a subcommand. End a usage line with "<command> [<args>...]".';
    throw new UsageError([errorAtPath('commands', 'invalid-spec', message)]);
  }
  const rest = positionals.slice(positionals.indexOf(commandArgument) + 1).find(({ action }) => action === 'append');
  const helpOf = (name: string): string | undefined =>
    commandArgument.suggestions?.find(({ value }) => value === name)?.help;
  const commands = [...subcommands].map(([name, own]) => asCommand(name, own, helpOf(name)));
  const suggestions = commandArgument.suggestions?.filter(({ value }) => !subcommands.has(value));
  return {
    ...spec,
    arguments: spec.arguments.map((argument) =>
      argument === commandArgument && suggestions ? { ...commandArgument, suggestions } : argument,
    ),
    commands: [...spec.commands, ...commands],
    pattern: withChoice(
      indexScope(spec).pattern,
      commandArgument,
      rest,
      commands.map(({ id }) => leaf(id)),
    ),
    // Without options-first, the program would consume the options of its subcommands.
    tokens: { ...spec.tokens, optionsFirst: true },
    commandDest: commandArgument.dest,
    ...(rest && { commandArgsDest: rest.dest }),
  };
}
