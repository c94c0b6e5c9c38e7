import { addTo } from '../model/lists.js';
import { memoize } from '../model/memoize.js';
import { scopesOf } from '../model/spec-index.js';
import type { Command, Scope, Spec, Target } from '../model/spec.js';
import { isArgument, isCommand, isDoubleDash, isFurther, isOption } from '../model/targets.js';
import type { Evaluation } from './evaluate.js';
import { sentenceCase } from './labels.js';
import { flatten, type ViewNode } from './view.js';

export interface Section {
  readonly key: string;
  /** Empty for the default "Options" section, whose title is translated. */
  readonly title: string;
  /** The name of the subcommand whose options these are. */
  readonly command: string;
  readonly scope: Scope;
  readonly description: string;
  readonly columns: number | undefined;
  readonly nodes: readonly ViewNode[];
}

export interface SectionLayout {
  /** Choosers of commands, positionals and required options, in the order of the usage. */
  readonly main: readonly ViewNode[];
  readonly sections: readonly Section[];
  /** The field for further arguments, which comes after everything else. */
  readonly last: readonly ViewNode[];
}

/** The nodes of all the sections. This runs on each keystroke, and `concat` is many times faster than `flatMap`. */
export const nodesOf = (sections: readonly Section[]): ViewNode[] =>
  Array<ViewNode>().concat(...sections.map(({ nodes }) => nodes));

/** The arguments and commands that a node shows or offers. */
export const targetsIn = (node: ViewNode): Target[] =>
  node.kind === 'field'
    ? [node.target]
    : flatten([node]).flatMap((inner) =>
        inner.kind === 'choice' ? inner.branches.flatMap(({ targets }) => targets) : [inner.target],
      );

/** The commands that are chosen now, from the outermost to the innermost. */
export const chosenCommands = ({ sent }: Evaluation): Command[] =>
  sent.flatMap(({ target }) => (isCommand(target) && !isDoubleDash(target) ? [target] : []));

const PLAIN_TITLE = /^(?:options?|flags|(?:optional |positional )?arg(?:ument)?s)$/i;

/** Each argument's position in the author's order, and its titled group. */
const rankOf = memoize((scope: Scope): ReadonlyMap<Target, { rank: number; group: number }> => {
  const titled = new Map(
    scope.groups?.flatMap(({ id, title }, at) => (PLAIN_TITLE.test(title) ? [] : [[id, at] as const])),
  );
  return new Map(
    scope.arguments?.map((argument, rank) => [argument, { rank, group: titled.get(argument.group ?? '') ?? -1 }]),
  );
});

function isOnlyOptions(node: ViewNode): boolean {
  if (node.kind !== 'choice') return isOption(node.target) || isDoubleDash(node.target);
  return node.branches.every(({ targets }) => targets.every(isOption));
}

/** Puts required fields first, then the author's groups. A subcommand's options come before its parent's. */
export function arrangeSections(spec: Spec, nodes: readonly ViewNode[]): SectionLayout {
  const main: ViewNode[] = [];
  const last: ViewNode[] = [];
  const byScope = new Map<Scope, Map<number, ViewNode[]>>();
  for (const node of nodes) {
    const isCommandNode =
      node.kind === 'choice' ? node.picksCommand : !isArgument(node.target) && !isDoubleDash(node.target);
    const group = isCommandNode ? -1 : (rankOf(node.scope).get(node.target)?.group ?? -1);
    if (node.kind === 'field' && isFurther(node.target)) last.push(node);
    else if (group < 0 && (node.essential || !isOnlyOptions(node))) main.push(node);
    else {
      const groups = byScope.get(node.scope) ?? new Map<number, ViewNode[]>();
      byScope.set(node.scope, groups);
      addTo(groups, group, node);
    }
  }
  const scopes = scopesOf(spec);
  const sections = [...byScope]
    .sort(([a], [b]) => scopes.indexOf(b) - scopes.indexOf(a))
    .flatMap(([scope, groups]) => {
      const ranks = rankOf(scope);
      const rank = ({ target }: ViewNode): number => ranks.get(target)?.rank ?? ranks.size;
      return [...groups]
        .sort(([a], [b]) => a - b)
        .map(([at, own]): Section => {
          const group = scope.groups?.[at];
          return {
            key: `${'id' in scope ? scope.id : ''}:${group?.id ?? ''}`,
            title: sentenceCase(group?.title ?? ''),
            command: scope === spec ? '' : scope.name,
            scope,
            description: group?.description ?? '',
            columns: group?.columns,
            nodes: own.sort((a, b) => rank(a) - rank(b)),
          };
        });
    });
  const hasRequired = ({ nodes }: Section): number => Number(nodes.some(({ essential }) => essential));
  return { main, sections: sections.sort((a, b) => hasRequired(b) - hasRequired(a)), last };
}
