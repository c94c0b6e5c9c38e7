import type { Occurrence } from '../occurrence.js';
import type { Argument } from '../../model/argument.js';
import type { Pattern } from '../../model/pattern.js';
import { childrenOf } from '../../model/pattern-tree.js';
import { indexScope, targetOf, type ScopeIndex } from '../../model/spec-index.js';
import type { Scope, Target } from '../../model/spec.js';
import { accumulates, hasOwnParser, isCommand, isInformational, isOption, takesValue } from '../../model/targets.js';
import type { Goal, Wish } from './goals.js';
import type { Random } from './random.js';
import { sampleWords } from './sample-words.js';

export interface Plan {
  readonly goal: Goal | undefined;
  /** By id, what the line is to hold wherever its pattern allows. */
  readonly wishes: ReadonlyMap<string, Wish>;
  /** How likely each part is that may be left out. At 0 the line is as short as it can be. */
  readonly density: number;
}

/** One walk through the patterns. It may still break a constraint, or be read as another walk. */
export interface Draft {
  /** For the program, and then for each subcommand with a parser of its own. */
  readonly shares: readonly (readonly Occurrence[])[];
  /** The nodes that it went through. A repeat counts from its second turn. */
  readonly reached: ReadonlySet<Pattern>;
}

function arityOf(argument: Argument): readonly [least: number, most: number] {
  const { nargs = 1 } = argument;
  if (!takesValue(argument)) return [0, 0];
  if (typeof nargs === 'number') return [nargs, nargs];
  return [nargs === '+' ? 1 : 0, nargs === '?' ? 1 : Infinity];
}

/** More than this many optional parts seldom stand in a real line. */
const USUAL_EXTRAS = 12;

export function draftLine(program: Scope, { goal, wishes, density }: Plan, random: Random): Draft {
  const route = new Set(goal?.route);
  const reached = new Set<Pattern>();
  const shares: Occurrence[][] = [];
  const extra = (): boolean => random.chance(density);

  function useOf(target: Target): Occurrence {
    const { spelling, word } = wishes.get(target.id) ?? {};
    const names = isCommand(target) ? [target.name, ...(target.aliases ?? [])] : target.flags;
    const named = names.length > 0 ? { spelling: spelling ?? random.pick(names) } : {};
    if (isCommand(target)) return { target, words: [], ...named };
    const [least, most] = arityOf(target);
    const usual = Math.min(most, Math.max(least, 1) + (extra() ? random.between(0, 2) : 0));
    const mayBeBare = least === 0 && isOption(target) && word === undefined;
    const length = mayBeBare && random.chance(0.3) ? 0 : usual;
    return { target, words: Array.from({ length }, () => word ?? random.pick(sampleWords(target))), ...named };
  }

  function isWished(index: ScopeIndex, node: Pattern): boolean {
    if (node.kind === 'leaf') return wishes.has(node.id);
    if (node.kind === 'options') return [...index.shortcut].some(({ id }) => wishes.has(id));
    return childrenOf(node).some((child) => isWished(index, child));
  }

  /** `--help` ends the program before it does anything, so it is there only where it is asked for. */
  function onlyInforms(index: ScopeIndex, node: Pattern): boolean {
    if (node.kind === 'leaf') return isInformational(targetOf(index, node.id));
    return childrenOf(node).length > 0 && childrenOf(node).every((child) => onlyInforms(index, child));
  }

  function pickBranch(index: ScopeIndex, branches: readonly Pattern[]): Pattern {
    const onRoute = branches.find((branch) => route.has(branch));
    if (onRoute) return onRoute;
    const wished = branches.filter((branch) => isWished(index, branch));
    const working = wished.length > 0 ? wished : branches.filter((branch) => !onlyInforms(index, branch));
    return random.pick(working.length > 0 ? working : branches);
  }

  function visit(index: ScopeIndex, node: Pattern, occurrences: Occurrence[]): void {
    const fancied = (): boolean => extra() && random.chance(USUAL_EXTRAS / index.byId.size);
    if (node.kind !== 'repeat') reached.add(node);
    switch (node.kind) {
      case 'leaf':
        occurrences.push(useOf(targetOf(index, node.id)));
        return;
      case 'options': {
        const isTaken = (option: Argument): boolean => wishes.has(option.id) || (!isInformational(option) && fancied());
        for (const option of [...index.shortcut].filter(isTaken)) {
          occurrences.push(useOf(option));
          if (accumulates(option) && extra()) occurrences.push(useOf(option));
        }
        return;
      }
      case 'sequence':
        for (const child of node.children) visit(index, child, occurrences);
        return;
      case 'either': {
        visit(index, pickBranch(index, node.children), occurrences);
        return;
      }
      case 'optional':
        if (route.has(node) || isWished(index, node) || (!onlyInforms(index, node) && fancied())) {
          visit(index, node.child, occurrences);
        }
        return;
      case 'repeat': {
        visit(index, node.child, occurrences);
        // Only the first time through may turn again by chance, or nested repeats would multiply.
        if (reached.has(node) || (goal?.route.at(-1) !== node && !extra())) return;
        reached.add(node);
        for (let turns = extra() ? 2 : 1; turns > 0; turns--) visit(index, node.child, occurrences);
      }
    }
  }

  for (let scope: Scope | undefined = program; scope;) {
    const [index, occurrences]: [ScopeIndex, Occurrence[]] = [indexScope(scope), []];
    visit(index, index.pattern, occurrences);
    shares.push(occurrences);
    scope = occurrences
      .map(({ target }) => target)
      .filter(isCommand)
      .find(hasOwnParser);
  }
  return { shares, reached };
}

export function meets({ shares, reached }: Draft, { route, target, spelling, word }: Goal): boolean {
  const end = route.at(-1);
  const fits = (use: Occurrence): boolean =>
    use.target === target &&
    (spelling ?? use.spelling) === use.spelling &&
    (word === undefined || use.words.includes(word));
  return end !== undefined && reached.has(end) && (!target || shares.some((occurrences) => occurrences.some(fits)));
}
