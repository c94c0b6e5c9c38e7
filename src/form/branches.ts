import { groupBy } from '../model/lists.js';
import type { Pattern } from '../model/pattern.js';
import { childrenOf, leafIds } from '../model/pattern-tree.js';
import { targetOf } from '../model/spec-index.js';
import type { Target } from '../model/spec.js';
import { isArgument, isCommand, takesValue } from '../model/targets.js';
import { commandLineNameOf, labelOf } from './labels.js';
import { isCommandWord, requiredTargets, slotOf, type FormPlan } from './plan/plan.js';
import type { BranchView } from './view.js';

const MAX_NAMED = 4;

function describe(name: string, targets: readonly Target[], separator: string): BranchView {
  const named = targets.slice(0, MAX_NAMED);
  const [first, second] = targets;
  const isCommands = named.every(isCommand);
  // A field shows its own help once its branch is chosen.
  const hasOwnField = first && !second && isArgument(first) && takesValue(first);
  const helped = isCommands ? targets.findLast(({ help }) => help) : second || hasOwnField ? undefined : first;
  return {
    name,
    targets,
    label:
      named.map(labelOf).join(isCommands && separator !== ', ' ? ' ' : separator) +
      (targets.length > MAX_NAMED ? '…' : ''),
    code: named
      .filter((target) => isCommand(target) || target.flags.length > 0)
      .map(commandLineNameOf)
      .filter(Boolean)
      .join(' '),
    help: helped?.help ?? '',
  };
}

const described = new WeakMap<Pattern, readonly BranchView[]>();

/**
 * Labels each branch of a chooser by what distinguishes it: its commands, else its required arguments, else all its
 * arguments.
 */
export function branchesIn(plan: FormPlan, node: Pattern): readonly BranchView[] {
  const known = described.get(node);
  if (known) return known;
  const names = slotOf(plan, node).branches ?? [];
  const allOf = (branch: Pattern): Target[] => [...new Set(leafIds(branch))].map((id) => targetOf(plan.index, id));
  const branches = childrenOf(node);
  const brief = branches.map((branch, at) => {
    const required = requiredTargets(plan.index, branch);
    const leading = required.some(isCommandWord) ? required.filter(isCommandWord) : required;
    return leading.length > 0
      ? describe(names[at] ?? '', leading, ' + ')
      : describe(names[at] ?? '', allOf(branch), ', ');
  });
  const byLabel = groupBy(brief, ({ label }) => label);
  const views = branches.flatMap((branch, at) => {
    const view = brief[at];
    if (!view || byLabel.get(view.label)?.length === 1) return view ?? [];
    const sameLabel = branches
      .filter((_, other) => other !== at && brief[other]?.label === view.label)
      .slice(0, MAX_NAMED);
    const special = allOf(branch).filter((target) => !sameLabel.every((other) => allOf(other).includes(target)));
    return { ...view, label: describe(view.name, [...new Set([...view.targets, ...special])], ', ').label };
  });
  described.set(node, views);
  return views;
}
