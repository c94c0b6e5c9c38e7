import type { Argument } from '../model/argument.js';
import type { Constraint } from '../model/constraint.js';
import { errorAtPath, UsageError } from '../model/diagnostic.js';
import type { Pattern } from '../model/pattern.js';
import { either, leaf, leafIds, mapLeaves, optional, repeat, sequence } from '../model/pattern-tree.js';
import { indexScope } from '../model/spec-index.js';
import type { Command, Scope, Spec } from '../model/spec.js';
import { hasOwnParser } from '../model/targets.js';

const NOTHING = sequence([]);

function renameConstraint(constraint: Constraint, rename: (id: string) => string): Constraint {
  const id = rename(constraint.id);
  if ('other' in constraint) return { ...constraint, id, other: rename(constraint.other) };
  return { ...constraint, id, when: { ...constraint.when, id: rename(constraint.when.id) } };
}

/** The scope's parts with new ids, so that they are unique beside those of other subcommands. */
function renamed(scope: Scope, rename: (id: string) => string): Partial<Command> {
  const { arguments: own, commands, pattern, constraints } = scope;
  return {
    ...(own && { arguments: own.map((argument) => ({ ...argument, id: rename(argument.id) })) }),
    ...(commands && { commands: commands.map((one) => ({ ...one, id: rename(one.id), ...renamed(one, rename) })) }),
    ...(pattern && { pattern: mapLeaves(pattern, ({ id }) => leaf(rename(id))) }),
    ...(constraints && { constraints: constraints.map((constraint) => renameConstraint(constraint, rename)) }),
  };
}

/** A subcommand's own Spec as a command. Its text repeats the command's name, which by then has been read. */
function asCommand(name: string, own: Spec, help: string | undefined): Command {
  const word = own.commands.find((command) => command.name === name && !hasOwnParser(command));
  const { description, epilog, synopsis, groups, tokens, commandDest, commandArgsDest, commandRequired } = own;
  const inner: Spec = {
    ...own,
    commands: own.commands.flatMap((command) => (command === word ? (word.commands ?? []) : [command])),
    pattern: mapLeaves(indexScope(own).pattern, (node) => (node.id === word?.id ? NOTHING : node)),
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
  return { id: name, name, ...Object.fromEntries(present), ...renamed(inner, rename) };
}

/** Puts the subcommands beside `<command> [<args>...]`, which stays for those that have no text. */
function withChoice(node: Pattern, slot: Argument, rest: Argument | undefined, choice: Pattern[]): Pattern {
  const ids = leafIds(node);
  if (!ids.includes(slot.id)) return node;
  if (node.kind === 'leaf') {
    return either([...choice, sequence([node, rest ? optional(repeat(leaf(rest.id))) : NOTHING])]);
  }
  if ('child' in node) return { ...node, child: withChoice(node.child, slot, rest, choice) };
  if (node.kind === 'options') return node;
  const isRest = (child: Pattern): boolean =>
    leafIds(child).length > 0 && leafIds(child).every((id) => id === rest?.id);
  const children = node.children.filter((child) => node.kind === 'either' || !isRest(child));
  return { ...node, children: children.map((child) => withChoice(child, slot, rest, choice)) };
}

/** Joins the Specs of a git-style program's subcommands to that of the program. */
export function attachSubcommands(spec: Spec, subcommands: ReadonlyMap<string, Spec>): Spec {
  const positionals = spec.arguments.filter(({ flags }) => flags.length === 0);
  const slot = positionals.find(({ dest }) => /command|cmd|action|verb/i.test(dest)) ?? positionals[0];
  if (!slot) {
    const message = 'The usage has no place for a subcommand. End a usage line with "<command> [<args>...]".';
    throw new UsageError([errorAtPath('commands', 'invalid-spec', message)]);
  }
  const rest = positionals.slice(positionals.indexOf(slot) + 1).find(({ action }) => action === 'append');
  const helpOf = (name: string): string | undefined => slot.suggestions?.find(({ value }) => value === name)?.help;
  const commands = [...subcommands].map(([name, own]) => asCommand(name, own, helpOf(name)));
  const suggestions = slot.suggestions?.filter(({ value }) => !subcommands.has(value));
  return {
    ...spec,
    arguments: spec.arguments.map((argument) =>
      argument === slot && suggestions ? { ...slot, suggestions } : argument,
    ),
    commands: [...spec.commands, ...commands],
    pattern: withChoice(
      indexScope(spec).pattern,
      slot,
      rest,
      commands.map(({ id }) => leaf(id)),
    ),
    // Such a program can only work with options first.
    tokens: { ...spec.tokens, optionsFirst: true },
    commandDest: slot.dest,
    ...(rest && { commandArgsDest: rest.dest }),
  };
}
