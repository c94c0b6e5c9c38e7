import { memoize } from '../../model/memoize.js';
import type { Pattern } from '../../model/pattern.js';
import { isNullable, itemsOf, leaf, leafIds, optional, repeat } from '../../model/pattern-tree.js';
import { indexScope, targetOf, type ScopeIndex } from '../../model/spec-index.js';
import type { Scope, Target } from '../../model/spec.js';
import { accumulates, isArgument, isCommand, isDoubleDash, isInformational, takesValue } from '../../model/targets.js';
import { baseName } from '../keys.js';
import { simplify } from './simplify.js';

/** Where a leaf, an either or a repeat of a plan keeps what is entered. */
export interface Slot {
  /** Branches that share a field share its name, and so its value. */
  readonly name: string;
  /** The repeats around it, the outermost first. Each adds a row to its key. */
  readonly repeats: readonly Pattern[];
  /** For an either, what stands for each branch. */
  readonly branches?: readonly string[];
}

/** One parser's pattern as the form lays it out. */
export interface Plan {
  readonly index: ScopeIndex;
  readonly pattern: Pattern;
  readonly slots: ReadonlyMap<Pattern, Slot>;
  /** What `[options]` became. */
  readonly shortcut: Pattern;
}

/** The leaves that a branch cannot do without, choices aside. */
export function requiredTargets(index: ScopeIndex, branch: Pattern): Target[] {
  return itemsOf(branch).flatMap((item) => {
    const node = item.kind === 'repeat' && item.child.kind === 'leaf' ? item.child : item;
    return node.kind === 'leaf' ? [targetOf(index, node.id)] : [];
  });
}

export const isWord = (target: Target): boolean => isCommand(target) && !isDoubleDash(target);

/** Whether the part sends something of its own accord, so that being filled in cannot be what turns it on. */
export function speaksUnasked(index: ScopeIndex, node: Pattern): boolean {
  if (isNullable(node)) return false;
  if (node.kind === 'sequence') return node.children.some((child) => speaksUnasked(index, child));
  if (node.kind === 'repeat') return speaksUnasked(index, node.child);
  const target = node.kind === 'leaf' ? targetOf(index, node.id) : undefined;
  return !target || !isArgument(target) || !takesValue(target);
}

function branchNames(index: ScopeIndex, branches: readonly Pattern[]): string[] {
  const taken = new Set<string>();
  return branches.map((branch, at) => {
    const required = requiredTargets(index, branch);
    const wish = required.find(isWord)?.id ?? (required.map(({ id }) => id).join(' ') || leafIds(branch)[0]);
    const name = wish === undefined || taken.has(wish) ? `${wish ?? ''}#${at}` : wish;
    taken.add(name);
    return name;
  });
}

/** How often each name has been given out on the way here. A branch's counts are its own until the either ends. */
interface Counts {
  readonly own: Map<string, number>;
  readonly outer?: Counts;
}

const countOf = (counts: Counts | undefined, name: string): number =>
  counts ? (counts.own.get(name) ?? countOf(counts.outer, name)) : 0;

export const planOf = memoize((scope: Scope): Plan => {
  const index = indexScope(scope);
  const slots = new Map<Pattern, Slot>();
  const owner = 'id' in scope ? scope.id : '';

  function claim(base: string, counts: Counts): string {
    const count = countOf(counts, base) + 1;
    counts.own.set(base, count);
    return count > 1 ? `${base}~${count}` : base;
  }

  function place(node: Pattern, slot: Slot): Pattern {
    slots.set(node, slot);
    return node;
  }

  function placeEither(
    branches: readonly Pattern[],
    repeats: readonly Pattern[],
    counts: Counts,
    after: string,
  ): Pattern {
    const names = branchNames(index, branches);
    const picksCommand = branches.some((branch) => requiredTargets(index, branch).some(isWord));
    // A chooser of commands keeps its name when the program gains a command.
    const name = claim(baseName(`?${picksCommand ? after : names.join(',')}`), counts);
    const inner = branches.map((branch) => {
      const own: Counts = { own: new Map(), outer: counts };
      return { child: visit(branch, repeats, own, after), own };
    });
    for (const { own } of inner) {
      for (const [base, count] of own.own) counts.own.set(base, Math.max(count, countOf(counts, base)));
    }
    return place({ kind: 'either', children: inner.map(({ child }) => child) }, { name, repeats, branches: names });
  }

  /** A copy in which every node is its own object, with its slot. `after` is the id of the last command before it. */
  function visit(node: Pattern, repeats: readonly Pattern[], counts: Counts, after: string): Pattern {
    switch (node.kind) {
      case 'leaf':
        return place(leaf(node.id), { name: claim(baseName(node.id), counts), repeats });
      case 'options':
        return shortcut;
      case 'either':
        return placeEither(node.children, repeats, counts, after);
      case 'optional': {
        const needsSwitch = node.child.kind === 'sequence' && speaksUnasked(index, node.child);
        const child = needsSwitch
          ? placeEither([node.child], repeats, counts, after)
          : visit(node.child, repeats, counts, after);
        return { kind: 'optional', child };
      }
      case 'repeat': {
        const copy = { ...node };
        copy.child = visit(node.child, [...repeats, copy], counts, after);
        const name = slots.get(copy.child)?.name;
        const own = copy.child.kind === 'leaf' && name ? name : claim(baseName(`*${leafIds(node).join(',')}`), counts);
        return place(copy, { name: own, repeats });
      }
      case 'sequence': {
        let last = after;
        const children = node.children.map((child) => {
          const copy = visit(child, repeats, counts, last);
          if (child.kind === 'leaf' && isWord(targetOf(index, child.id))) last = child.id;
          return copy;
        });
        return { kind: 'sequence', children };
      }
    }
  }

  const loose = [...index.shortcut].filter((option) => !isInformational(option));
  const looseItems = loose.map((option) => optional(accumulates(option) ? repeat(leaf(option.id)) : leaf(option.id)));
  const shortcut = visit({ kind: 'sequence', children: looseItems }, [], { own: new Map() }, owner);
  return { index, slots, shortcut, pattern: visit(simplify(index), [], { own: new Map() }, owner) };
});

export function slotOf({ slots }: Plan, node: Pattern): Slot {
  const slot = slots.get(node);
  if (!slot) throw new TypeError(`A ${node.kind} of the plan has no slot.`);
  return slot;
}
