import { memoize } from '../model/memoize.js';
import type { Scope, Target } from '../model/spec.js';
import { hasOwnParser, isCommand, isOption, isShortFlag } from '../model/targets.js';
import { nodesOf, targetsIn, type SectionLayout } from './sections.js';
import type { ViewNode } from './view.js';

const MAX_USAGE_OPTIONS = 16;
const MAX_EXAMPLE_OPTIONS = 12;

/** A usage line that names more than this share of the options just lists them, and says nothing about which matter. */
const MAX_NAMED_SHARE = 0.8;

/** A first group of up to this many options is shown whole. */
const MAX_OPEN_GROUP = 16;

/** How many options of a longer first group are shown if the text names none. */
const FALLBACK_COUNT = 8;

/** The options that a text names, in the order of their first mention. Stacked flags such as `-xvf` count singly. */
function optionsNamedIn(text: string, scope: Scope): Target[] {
  const byFlag = new Map(
    scope.arguments?.flatMap((argument) => argument.flags.map((flag) => [flag, argument] as const)),
  );
  const named = (text.match(/(?<![\w-])--?\w[\w-]*/g) ?? []).flatMap((word) => {
    const stack = Array.from(word.slice(1), (letter) => byFlag.get(`-${letter}`));
    return byFlag.get(word) ?? (stack.includes(undefined) ? [] : stack);
  });
  return [...new Set(named)].filter((target) => target !== undefined);
}

/** The first options that the usage lines name, and the first that the examples name. */
const namedOptionsOf = memoize((scope: Scope): ReadonlySet<Target> => {
  const inUsage = optionsNamedIn(scope.synopsis ?? '', scope);
  const inExamples = optionsNamedIn(scope.examples?.map(({ command }) => command).join('\n') ?? '', scope);
  const listsAll = inUsage.length > MAX_NAMED_SHARE * (scope.arguments?.filter(isOption).length ?? 0);
  return new Set([
    ...(listsAll ? [] : inUsage.slice(0, MAX_USAGE_OPTIONS)),
    ...inExamples.slice(0, MAX_EXAMPLE_OPTIONS),
  ]);
});

/** Whether the node offers commands with options of their own, none of which is chosen yet. */
function awaitsCommand(node: ViewNode): boolean {
  if (node.kind !== 'choice') return false;
  const commands = node.branches.filter(({ targets }) => targets.filter(isCommand).some(hasOwnParser));
  return commands.length > 0 && !commands.some(({ name }) => name === node.chosen);
}

const withShortFlag = memoize(
  (scope: Scope): ReadonlySet<Target> => new Set(scope.arguments?.filter(({ flags }) => flags.some(isShortFlag))),
);

/** What a large form shows before the user opens or searches anything. */
export interface Featured {
  /** The options to show above the folded groups. */
  readonly nodes: ReadonlySet<ViewNode>;
  /** The key of the group that starts open, if any. */
  readonly openSection: string | undefined;
}

/**
 * Picks the options of the current command that its usage line and its examples name. The options of a parent command
 * are not featured, and neither are those of a program whose subcommand has yet to be chosen.
 */
export function featuredIn({ main, sections }: SectionLayout, scope: Scope): Featured {
  const ownSections = sections.filter((section) => section.scope === scope);
  const [first] = ownSections;
  if (!first || main.some(awaitsCommand)) return { nodes: new Set(), openSection: undefined };

  const targets = namedOptionsOf(scope);
  const candidates = targets.size > 0 ? nodesOf(ownSections) : [];
  const named = new Set(candidates.filter((node) => targetsIn(node).some((target) => targets.has(target))));
  const isShort = first.nodes.length <= MAX_OPEN_GROUP;
  if (named.size > 0) return { nodes: named, openSection: isShort && ownSections.length === 1 ? first.key : undefined };
  if (isShort) return { nodes: named, openSection: first.key };
  // Authors give short flags to the options that are used most.
  const likeliest = first.nodes.filter(({ target }) => withShortFlag(scope).has(target));
  return {
    nodes: new Set([...new Set([...likeliest, ...first.nodes.slice(0, FALLBACK_COUNT)])].slice(0, FALLBACK_COUNT)),
    openSection: undefined,
  };
}
