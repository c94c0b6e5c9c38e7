import { memoize } from '../model/memoize.js';
import type { Scope, Target } from '../model/spec.js';
import { isArgument } from '../model/targets.js';
import { targetsIn, type SectionLayout } from './sections.js';
import type { ViewNode } from './view.js';

/** A usage line that names more options than this lists them all, and so says nothing about which ones matter. */
const MAX_FEATURED = 12;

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

const mentionsOf = memoize((scope: Scope) => ({
  inUsage: new Set(optionsNamedIn(scope.synopsis ?? '', scope)),
  inExamples: new Set(
    optionsNamedIn(scope.examples?.map(({ command }) => command).join('\n') ?? '', scope).slice(0, MAX_FEATURED),
  ),
}));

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
  const awaitsCommand = main.some(
    (node) =>
      node.scope === scope &&
      node.kind === 'choice' &&
      node.picksCommand &&
      node.branches.length > MAX_FEATURED / 2 &&
      !node.branches.some(({ name, targets }) => name === node.chosen && !targets.every(isArgument)),
  );
  if (!first || awaitsCommand) return { nodes: new Set(), openSection: undefined };

  const { inUsage, inExamples } = mentionsOf(scope);
  const own = ownSections.flatMap(({ nodes }) => nodes);
  const namedIn = (targets: ReadonlySet<Target>): ViewNode[] =>
    targets.size > 0 ? own.filter((node) => targetsIn(node).some((target) => targets.has(target))) : [];
  const fromUsage = namedIn(inUsage);
  const named = new Set([...(fromUsage.length <= MAX_FEATURED ? fromUsage : []), ...namedIn(inExamples)]);
  const isShort = first.nodes.length <= MAX_OPEN_GROUP;
  if (named.size > 0) return { nodes: named, openSection: isShort && ownSections.length === 1 ? first.key : undefined };
  return isShort
    ? { nodes: named, openSection: first.key }
    : { nodes: new Set(first.nodes.slice(0, FALLBACK_COUNT)), openSection: undefined };
}
