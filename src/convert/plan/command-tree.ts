import { sameData } from '../../model/json.js';
import { groupBy } from '../../model/lists.js';
import type { Pattern } from '../../model/pattern.js';
import { childrenOf, isNullable, itemsOf, leafIds } from '../../model/pattern-tree.js';
import type { Command } from '../../model/spec.js';
import type { UsageLine } from './lines.js';

/** One parser in the tree of subparsers. It has either positionals or subcommands, never both. */
export interface CommandNode {
  readonly command?: Command;
  readonly aliases: readonly string[];
  /** The rest of the usage lines that continue with none of its subcommands. */
  readonly lines: readonly UsageLine[];
  readonly children: readonly CommandNode[];
}

export interface LeafKinds {
  /** Whether the leaf is a positional or a command. */
  isPositional(id: string): boolean;
  /** The leaf's command, if it can be the name of a subparser. */
  commandOf(id: string): Command | undefined;
}

interface Route {
  readonly command?: Command;
  readonly rest: UsageLine;
}

/** Each further choice of commands in a usage line multiplies the number of subparsers. */
const MAX_COMMAND_CHOICES = 2;

export const hasPositionals = (pattern: Pattern, kinds: Pick<LeafKinds, 'isPositional'>): boolean =>
  leafIds(pattern).some((id) => kinds.isPositional(id));

/** Splits a usage line into one route for each command that it can start with. */
function routesOf(line: UsageLine, kinds: LeafKinds): Route[] {
  const at = line.findIndex((item) => hasPositionals(item, kinds));
  const item = line[at];
  if (!item || item.kind === 'repeat' || !leafIds(item).some((id) => kinds.commandOf(id))) return [{ rest: line }];
  const command = item.kind === 'leaf' ? kinds.commandOf(item.id) : undefined;
  if (command) return [{ command, rest: line.toSpliced(at, 1) }];
  const ways = [...childrenOf(item).map(itemsOf), ...(item.kind === 'optional' ? [[]] : [])];
  return ways.flatMap((items) => routesOf(line.toSpliced(at, 1, ...items), kinds));
}

/** Whether a positional with `choices` reads better than subparsers, or too many subparsers would be needed. */
function prefersPositional(lines: readonly UsageLine[], kinds: LeafKinds): boolean {
  const isChoice = (item: Pattern): boolean => item.kind !== 'leaf' && leafIds(item).some((id) => kinds.commandOf(id));
  if (lines.some((line) => line.filter(isChoice).length > MAX_COMMAND_CHOICES)) return true;
  const starts = lines.flatMap((line) => line.find((item) => hasPositionals(item, kinds)) ?? []);
  const [start] = starts;
  if (!start || !isChoice(start) || !starts.every((other) => sameData(other, start))) return false;
  const choice = start.kind === 'optional' ? start.child : start;
  const commands = (choice.kind === 'either' ? choice.children : [choice]).map((branch) =>
    branch.kind === 'leaf' ? kinds.commandOf(branch.id) : undefined,
  );
  const isFollowed = lines.some((line) => line.filter((item) => hasPositionals(item, kinds)).length > 1);
  return commands.every((command) => command && !command.help) && !(isFollowed && isNullable(start));
}

/** Whether `short` looks like an abbreviation of `long`, such as `c` for `connect` or `rm` for `remove`. */
function abbreviates(short: string, long: string): boolean {
  let at = 0;
  for (const letter of long) if (letter === short[at]) at++;
  return short.length <= 3 && short.length < long.length && short[0] === long[0] && at === short.length;
}

function withAliases(nodes: readonly CommandNode[]): CommandNode[] {
  const nameOf = (node: CommandNode): string => node.command?.name ?? '';
  const shapeOf = ({ lines, children }: CommandNode): unknown => [lines, children.map(nameOf), children.map(shapeOf)];
  const mainOf = (node: CommandNode): CommandNode => {
    const main = nodes.find(
      (other) => abbreviates(nameOf(node), nameOf(other)) && sameData(shapeOf(node), shapeOf(other)),
    );
    return main && [undefined, main.command?.help].includes(node.command?.help) ? mainOf(main) : node;
  };
  return [...groupBy(nodes, mainOf)].map(([main, same]) => ({
    ...main,
    aliases: [...main.aliases, ...same.filter((node) => node !== main).map(nameOf)],
  }));
}

/** Turns the commands that usage lines start with into subparsers, unless a positional could stand in their place. */
export function commandTree(lines: readonly UsageLine[], kinds: LeafKinds, command?: Command): CommandNode {
  const flat = { ...(command && { command }), aliases: command?.aliases ?? [], lines, children: [] };
  if (prefersPositional(lines, kinds)) return flat;
  const routes = groupBy(
    lines.flatMap((line) => routesOf(line, kinds)),
    (route) => route.command?.name,
  );
  const own = routes.get(undefined)?.map(({ rest }) => rest) ?? [];
  routes.delete(undefined);
  if (own.some((line) => line.some((item) => hasPositionals(item, kinds)))) return flat;
  const children = [...routes.values()].map((same) =>
    commandTree(
      same.map(({ rest }) => rest),
      kinds,
      same[0]?.command,
    ),
  );
  return { ...flat, lines: own, children: withAliases(children) };
}

/**
 * The command tree, unless it is a single command, as in the module for one command of a git-style program. That word
 * becomes a positional, which lets options stand anywhere.
 */
export function withoutLoneCommand(lines: readonly UsageLine[], kinds: LeafKinds): CommandNode {
  const tree = commandTree(lines, kinds);
  const [only, other] = tree.children;
  const isLone = only?.children.length === 0 && !other && tree.lines.length === 0;
  return isLone ? { aliases: [], lines, children: [] } : tree;
}
