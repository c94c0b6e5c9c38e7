import { indexWithRepeats } from '../../argv/pattern/effective-pattern.js';
import { memoize } from '../../model/memoize.js';
import type { Pattern } from '../../model/pattern.js';
import { isNullable, itemsOf, leaf, leafIds, optional, repeat } from '../../model/pattern-tree.js';
import { scopeId, targetOf, type ScopeIndex } from '../../model/spec-index.js';
import type { Scope, Target } from '../../model/spec.js';
import { accumulates, isArgument, isCommand, isDoubleDash, isInformational, takesValue } from '../../model/targets.js';
import { baseName } from '../keys.js';
import { simplify } from './simplify.js';

/** Where the state stores what is entered for a leaf, an either or a repeat. */
export interface FormSlot {
  /** Branches that share a field share its name, and so its value. */
  readonly name: string;
  /** The repeats around it, the outermost first. Each adds a row to its key. */
  readonly repeats: readonly Pattern[];
  /** For an either, the name of each branch. */
  readonly branches?: readonly string[];
}

/** One parser's pattern as the form lays it out. */
export interface FormPlan {
  readonly index: ScopeIndex;
  readonly pattern: Pattern;
  readonly slots: ReadonlyMap<Pattern, FormSlot>;
  /** The fields that `[options]` stands for. */
  readonly shortcut: Pattern;
}

/** The targets that a branch requires, not counting those inside choices. */
export function requiredTargets(index: ScopeIndex, branch: Pattern): Target[] {
  return itemsOf(branch).flatMap((item) => {
    const node = item.kind === 'repeat' && item.child.kind === 'leaf' ? item.child : item;
    return node.kind === 'leaf' ? [targetOf(index, node.id)] : [];
  });
}

export const isCommandWord = (target: Target): boolean => isCommand(target) && !isDoubleDash(target);

/**
 * Whether the part requires a flag or a command. It then needs its own switch, since typing a value cannot turn it on.
 */
export function requiresFlagOrCommand(index: ScopeIndex, node: Pattern): boolean {
  if (isNullable(node)) return false;
  if (node.kind === 'sequence') return node.children.some((child) => requiresFlagOrCommand(index, child));
  if (node.kind === 'repeat') return requiresFlagOrCommand(index, node.child);
  const target = node.kind === 'leaf' ? targetOf(index, node.id) : undefined;
  return !target || !isArgument(target) || !takesValue(target);
}

function branchNames(index: ScopeIndex, branches: readonly Pattern[]): string[] {
  const taken = new Set<string>();
  return branches.map((branch, at) => {
    const required = requiredTargets(index, branch);
    const preferred =
      required.find(isCommandWord)?.id ?? (required.map(({ id }) => id).join(' ') || leafIds(branch)[0]);
    const name = preferred === undefined || taken.has(preferred) ? `${preferred ?? ''}#${at}` : preferred;
    taken.add(name);
    return name;
  });
}

/** How often each name has been used so far. Each branch counts separately until its either ends. */
interface Counts {
  readonly own: Map<string, number>;
  readonly outer?: Counts;
}

const countOf = (counts: Counts | undefined, name: string): number =>
  counts ? (counts.own.get(name) ?? countOf(counts.outer, name)) : 0;

export const planOf = memoize((scope: Scope): FormPlan => {
  const index = indexWithRepeats(scope);
  const slots = new Map<Pattern, FormSlot>();
  const owner = scopeId(scope);

  function uniqueName(base: string, counts: Counts): string {
    const count = countOf(counts, base) + 1;
    counts.own.set(base, count);
    return count > 1 ? `${base}~${count}` : base;
  }

  function place(node: Pattern, slot: FormSlot): Pattern {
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
    const picksCommand = branches.some((branch) => requiredTargets(index, branch).some(isCommandWord));
    // A chooser of commands keeps its name when the program gains a command.
    const name = uniqueName(baseName(`?${picksCommand ? after : names.join(',')}`), counts);
    const inner = branches.map((branch) => {
      const own: Counts = { own: new Map(), outer: counts };
      return { child: visit(branch, repeats, own, after), own };
    });
    for (const { own } of inner) {
      for (const [base, count] of own.own) counts.own.set(base, Math.max(count, countOf(counts, base)));
    }
    return place({ kind: 'either', children: inner.map(({ child }) => child) }, { name, repeats, branches: names });
  }

  /**
   * Copies the pattern so that each node is a distinct object with a slot. `after` is the id of the preceding command.
   */
  function visit(node: Pattern, repeats: readonly Pattern[], counts: Counts, after: string): Pattern {
    switch (node.kind) {
      case 'leaf':
        return place(leaf(node.id), { name: uniqueName(baseName(node.id), counts), repeats });
      case 'options':
        return shortcut;
      case 'either':
        return placeEither(node.children, repeats, counts, after);
      case 'optional': {
        const needsSwitch = node.child.kind === 'sequence' && requiresFlagOrCommand(index, node.child);
        const child = needsSwitch
          ? placeEither([node.child], repeats, counts, after)
          : visit(node.child, repeats, counts, after);
        return { kind: 'optional', child };
      }
      case 'repeat': {
        const copy = { ...node };
        copy.child = visit(node.child, [...repeats, copy], counts, after);
        const name = slots.get(copy.child)?.name;
        const own =
          copy.child.kind === 'leaf' && name ? name : uniqueName(baseName(`*${leafIds(node).join(',')}`), counts);
        return place(copy, { name: own, repeats });
      }
      case 'sequence': {
        let last = after;
        const children = node.children.map((child) => {
          const copy = visit(child, repeats, counts, last);
          if (child.kind === 'leaf' && isCommandWord(targetOf(index, child.id))) last = child.id;
          return copy;
        });
        return { kind: 'sequence', children };
      }
    }
  }

  const listed = [...index.shortcut].filter((option) => !isInformational(option));
  const listedItems = listed.map((option) => optional(accumulates(option) ? repeat(leaf(option.id)) : leaf(option.id)));
  const shortcut = visit({ kind: 'sequence', children: listedItems }, [], { own: new Map() }, owner);
  return { index, slots, shortcut, pattern: visit(simplify(index), [], { own: new Map() }, owner) };
});

export function slotOf({ slots }: FormPlan, node: Pattern): FormSlot {
  const slot = slots.get(node);
  if (!slot) throw new TypeError(`A ${node.kind} of the plan has no slot.`);
  return slot;
}
