import { groupBy, itemAt } from '../../model/lists.js';
import type { Pattern } from '../../model/pattern.js';
import { branchesOf, childrenOf, either, isNullable, itemsOf, optional, sequence } from '../../model/pattern-tree.js';
import { targetOf, type ScopeIndex } from '../../model/spec-index.js';
import { isCommand, isOption } from '../../model/targets.js';
import { collapse, many } from './collapse.js';
import { hasRepeat, makeNullable, signature, soleId } from './shape.js';

type Items = readonly Pattern[];

/** Comparing every branch with every other is only worth it for a few. */
const MAX_COMPARED = 40;

/** Expanding choices can double a pattern each time, so it stops after this many items. */
const MAX_EXPANDED = 20_000;

/** Whether `wide` equals `narrow` apart from additional optional parts. */
function covers(wide: Items, narrow: Items): boolean {
  let next = 0;
  for (const item of wide) {
    const wanted = narrow[next];
    if (wanted && [wanted, optional(wanted)].some((same) => signature(same) === signature(item))) next++;
    else if (!isNullable(item)) return false;
  }
  return next === narrow.length;
}

/** Removes the branches that another branch already covers. */
function distinct(branches: readonly Pattern[]): Items[] {
  const lists = [...groupBy(branches, (branch) => soleId(branch) ?? ` ${signature(branch)}`)].flatMap(([id, same]) =>
    same.length > 1 && soleId(itemAt(same, 0)) !== null && same.some(hasRepeat)
      ? [[many(id, same.some(isNullable))]]
      : [...new Map(same.map((branch) => [signature(branch), itemsOf(branch)])).values()],
  );
  if (lists.length > MAX_COMPARED) return lists;
  return lists.filter((narrow) => !lists.some((wide) => wide !== narrow && covers(wide, narrow)));
}

function without(items: Items, removed: Items): Items {
  const left = groupBy(removed, signature);
  return items.filter((item) => !left.get(signature(item))?.pop());
}

/** Merges branches with a common start into one tree, so that nested commands become nested choosers. */
export function branchMerger(index: ScopeIndex): (branches: readonly Pattern[]) => Pattern {
  let expanded = 0;

  /** Whether the pattern holds only options, which may appear anywhere in a command line. */
  const isOnlyOptions = (node: Pattern): boolean =>
    node.kind === 'leaf' ? isOption(targetOf(index, node.id)) : childrenOf(node).every(isOnlyOptions);
  const isCommandLeaf = (node: Pattern): boolean => node.kind === 'leaf' && isCommand(targetOf(index, node.id));
  const headAt = (items: Items): number => items.findIndex((item) => !isOnlyOptions(item) || !isNullable(item));
  const headOf = (items: Items): string => (headAt(items) < 0 ? '' : signature(itemAt(items, headAt(items))));

  /** `(set | remove) <x>` beside other commands is two more commands, not a choice inside a choice. */
  function expandCommands(items: Items): Items[] {
    const at = headAt(items);
    const head = items[at];
    if (head?.kind !== 'either' || !head.children.every(isCommandLeaf)) return [items];
    expanded += head.children.length * items.length;
    return expanded > MAX_EXPANDED ? [items] : head.children.map((command) => items.with(at, command));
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
    return mayBeEmpty ? makeNullable(either(filled)) : either(filled);
  }

  function merge(branches: readonly Pattern[]): Pattern {
    const lists = distinct(branches.flatMap(branchesOf));
    const first = itemAt(lists, 0);
    if (lists.length === 1) return collapse(index, first);

    const shared = lists.reduce(
      (common, items) => without(common, without(common, items)),
      first.filter(isOnlyOptions),
    );
    if (shared.length > 0)
      return collapse(index, [merge(lists.map((items) => sequence(without(items, shared)))), ...shared]);
    if (headOf(first) && lists.every((items) => headOf(items) === headOf(first))) return withSharedStart(lists);

    const end = first.findLast((item) => !isOnlyOptions(item));
    const endOf = (items: Items): number => items.findLastIndex((item) => !isOnlyOptions(item));
    const endsAlike = (items: Items): boolean => {
      const own = items[endOf(items)];
      return !!own && !!end && signature(own) === signature(end) && !items.some(isCommandLeaf);
    };
    if (end && lists.every(endsAlike)) {
      return collapse(index, [merge(lists.map((items) => sequence(items.toSpliced(endOf(items), 1)))), end]);
    }

    const groups = groupBy(lists.flatMap(expandCommands), (items): unknown => headOf(items) || items);
    return choice(
      [...groups.values()].map((group) => (group.length > 1 ? withSharedStart(group) : sequence(itemAt(group, 0)))),
    );
  }

  return merge;
}
