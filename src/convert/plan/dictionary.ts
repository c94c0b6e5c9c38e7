import { absentValue, aliasKeys, isCounted, keyedTargets } from '../../argv/pattern/values.js';
import type { Argument } from '../../model/argument.js';
import { asText } from '../../model/json.js';
import type { Command, Scope, Target } from '../../model/spec.js';
import { isCommand, isDoubleDash } from '../../model/targets.js';
import { defaultHasHole, defaultOf } from './arguments.js';
import type { CommandNode } from './command-tree.js';
import { apply, attribute, compare, literal, or, type Expression } from './expression.js';
import { DASHES, type Terms } from './terms.js';

/** What is known once the parsers are planned. */
export interface Sources {
  readonly terms: Terms;
  readonly tree: CommandNode;
  /** The keys that some usable line has. */
  readonly used: ReadonlySet<string>;
  readonly converts: boolean;
}

function depthsOf(node: CommandNode, word: string, depth = 0): number[] {
  return node.children.flatMap((child) => [
    ...([child.command?.name, ...child.aliases].includes(word) ? [depth] : []),
    ...depthsOf(child, word, depth + 1),
  ]);
}

function commandValue(command: Command, { terms, tree, used }: Sources): Expression {
  const { name } = command;
  const slots = terms.slots.filter(({ commands }) => commands?.some((other) => other.name === name));
  const places = [
    ...[...new Set(depthsOf(tree, name))].map((depth) => compare(attribute(terms.commandName(depth)), '==', name)),
    ...slots.map((slot) => {
      if (!slot.isList) return compare(attribute(slot.name), '==', name);
      return isCounted(command)
        ? apply('occurrences', attribute(slot.name), literal(name))
        : apply('in', literal(name), attribute(slot.name));
    }),
    ...(isDoubleDash(command) && used.has(DASHES) ? [terms.get(DASHES).isGiven] : []),
  ];
  if (!isCounted(command)) return or(...places);
  const [only] = places;
  return places.length === 1 && only?.op === 'occurrences' ? only : apply('sum', ...places);
}

/** The value of a list option: what is given, or else its default. */
export function withListDefault(argument: Argument, name: string, converts: boolean): Expression | undefined {
  const fallback = defaultOf(argument, converts);
  if (!Array.isArray(fallback) || fallback.length === 0) return undefined;
  const list = defaultHasHole(argument) ? apply('split', literal(fallback.map(asText).join(' '))) : literal(fallback);
  return apply('orElse', attribute(name), list);
}

export function valueOf(target: Target, sources: Sources): Expression {
  if (isCommand(target)) return commandValue(target, sources);
  const { terms, used, converts } = sources;
  if (!used.has(target.id)) return literal(absentValue(target));
  const { name } = terms.get(target.id);
  // Without a dictionary, a step has put the default into the namespace.
  return (converts ? undefined : withListDefault(target, name, false)) ?? attribute(name);
}

/** How each entry of docopt's dictionary follows from the namespace. */
export function planDictionary(scopes: readonly Scope[], sources: Sources): [string, Expression][] {
  const entries = new Map<string, Expression>();
  for (const scope of scopes) {
    for (const [key, value] of Object.entries(scope.defaults ?? {})) entries.set(key, literal(value));
    for (const [key, target] of keyedTargets(scope)) {
      const value = valueOf(target, sources);
      if (value.op === 'literal' && entries.has(key) && scope !== scopes[0]) continue;
      for (const name of [key, ...aliasKeys(scope, target)]) entries.set(name, value);
    }
  }
  return [...entries];
}
