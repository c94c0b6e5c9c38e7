import { groupBy, itemAt } from '../../model/lists.js';
import type { Pattern } from '../../model/pattern.js';
import { branchesOf, childrenOf, either, isNullable, itemsOf, optional, sequence } from '../../model/pattern-tree.js';
import { targetOf, type ScopeIndex } from '../../model/spec-index.js';
import { isCommand, isOption } from '../../model/targets.js';
import { collapse, many } from './collapse.js';
import { hasRepeat, orNothing, signature, soleId } from './shape.js';

type Items = readonly Pattern[];

/** Comparing every branch with every other is only worth it for a few. */
const MOST_COMPARED = 40;

/** Spreading choices out can double a pattern each time, so it stops after this many items. */
const MOST_SPREAD = 20_000;

/** Whether `wide` allows all that `narrow` does, as it is the same but for some optional parts. */
function covers(wide: Items, narrow: Items): boolean {
  let next = 0;
  for (const item of wide) {
    const wanted = narrow[next];
    if (wanted && [wanted, optional(wanted)].some((same) => signature(same) === signature(item))) next++;
    else if (!isNullable(item)) return false;
  }
  return next === narrow.length;
}

/** Without the branches that add nothing to another. */
function distinct(branches: readonly Pattern[]): Items[] {
  const lists = [...groupBy(branches, (branch) => soleId(branch) ?? ` ${signature(branch)}`)].flatMap(([id, same]) =>
    same.length > 1 && soleId(itemAt(same, 0)) !== null && same.some(hasRepeat)
      ? [[many(id, same.some(isNullable))]]
      : [...new Map(same.map((branch) => [signature(branch), itemsOf(branch)])).values()],
  );
  if (lists.length > MOST_COMPARED) return lists;
  return lists.filter((narrow) => !lists.some((wide) => wide !== narrow && covers(wide, narrow)));
}

function without(items: Items, removed: Items): Items {
  const left = groupBy(removed, signature);
  return items.filter((item) => !left.get(signature(item))?.pop());
}

/** Makes one tree of branches that share a start, so that commands become choosers, nested as they nest. */
export function branchMerger(index: ScopeIndex): (branches: readonly Pattern[]) => Pattern {
  let spread = 0;

  /** Whether it may stand anywhere in a command line. */
  const isFree = (node: Pattern): boolean =>
    node.kind === 'leaf' ? isOption(targetOf(index, node.id)) : childrenOf(node).every(isFree);
  const isCommandLeaf = (node: Pattern): boolean => node.kind === 'leaf' && isCommand(targetOf(index, node.id));
  const headAt = (items: Items): number => items.findIndex((item) => !isFree(item) || !isNullable(item));
  const headOf = (items: Items): string => (headAt(items) < 0 ? '' : signature(itemAt(items, headAt(items))));

  /** `(set | remove) <x>` beside other commands is two more commands, not a choice inside a choice. */
  function spreadOut(items: Items): Items[] {
    const at = headAt(items);
    const head = items[at];
    if (head?.kind !== 'either' || !head.children.every(isCommandLeaf)) return [items];
    spread += head.children.length * items.length;
    return spread > MOST_SPREAD ? [items] : head.children.map((command) => items.with(at, command));
  }

  function withSharedStart(lists: readonly Items[]): Pattern {
    const start: Pattern[] = [];
    let rests = lists;
    for (let first = itemAt(rests, 0); headOf(first) && rests.every((items) => headOf(items) === headOf(first));) {
      start.push(itemAt(first, headAt(first)));
      rests = rests.map((items) => items.toSpliced(headAt(items), 1));
      first = itemAt(rests, 0);
    }
    return collapse(index, [...start, merge(rests.map(sequence))]);
  }

  function choice(branches: readonly Pattern[]): Pattern {
    const bare = branches.map((branch) => (branch.kind === 'optional' ? branch.child : branch));
    const filled = bare.filter((branch) => itemsOf(branch).length > 0).flatMap(branchesOf);
    const mayBeEmpty = branches.some((branch) => branch.kind === 'optional' || itemsOf(branch).length === 0);
    if (filled.length === 0) return sequence([]);
    return mayBeEmpty ? orNothing(either(filled)) : either(filled);
  }

  function merge(branches: readonly Pattern[]): Pattern {
    const lists = distinct(branches.flatMap(branchesOf));
    const first = itemAt(lists, 0);
    if (lists.length === 1) return collapse(index, first);

    const shared = lists.reduce((common, items) => without(common, without(common, items)), first.filter(isFree));
    if (shared.length > 0)
      return collapse(index, [merge(lists.map((items) => sequence(without(items, shared)))), ...shared]);
    if (headOf(first) && lists.every((items) => headOf(items) === headOf(first))) return withSharedStart(lists);

    const end = first.findLast((item) => !isFree(item));
    const endOf = (items: Items): number => items.findLastIndex((item) => !isFree(item));
    const endsAlike = (items: Items): boolean => {
      const own = items[endOf(items)];
      return !!own && !!end && signature(own) === signature(end) && !items.some(isCommandLeaf);
    };
    if (end && lists.every(endsAlike)) {
      return collapse(index, [merge(lists.map((items) => sequence(items.toSpliced(endOf(items), 1)))), end]);
    }

    const groups = groupBy(lists.flatMap(spreadOut), (items): unknown => headOf(items) || items);
    return choice(
      [...groups.values()].map((group) => (group.length > 1 ? withSharedStart(group) : sequence(itemAt(group, 0)))),
    );
  }

  return merge;
}
