import { groupBy } from '../model/lists.js';
import type { Pattern } from '../model/pattern.js';
import { childrenOf, leafIds } from '../model/pattern-tree.js';
import { targetOf } from '../model/spec-index.js';
import type { Target } from '../model/spec.js';
import { isArgument, isCommand, takesValue } from '../model/targets.js';
import { commandLineNameOf, labelOf } from './labels.js';
import { isWord, requiredTargets, slotOf, type Plan } from './plan/plan.js';
import type { BranchView } from './view.js';

const MOST_NAMED = 4;

function describe(name: string, targets: readonly Target[], joint: string): BranchView {
  const named = targets.slice(0, MOST_NAMED);
  const [first, second] = targets;
  const isCommands = named.every(isCommand);
  // A field shows its own help once its branch is chosen.
  const speaksForItself = first && !second && isArgument(first) && takesValue(first);
  const helped = isCommands ? targets.findLast(({ help }) => help) : second || speaksForItself ? undefined : first;
  return {
    name,
    targets,
    label:
      named.map(labelOf).join(isCommands && joint !== ', ' ? ' ' : joint) + (targets.length > MOST_NAMED ? '…' : ''),
    code: named
      .filter((target) => isCommand(target) || target.flags.length > 0)
      .map(commandLineNameOf)
      .filter(Boolean)
      .join(' '),
    help: helped?.help ?? '',
  };
}

const described = new WeakMap<Pattern, readonly BranchView[]>();

/** Names each branch of a chooser by what sets it apart: its commands, or else what it requires, or else what it allows. */
export function branchesIn(plan: Plan, node: Pattern): readonly BranchView[] {
  const known = described.get(node);
  if (known) return known;
  const names = slotOf(plan, node).branches ?? [];
  const allOf = (branch: Pattern): Target[] => [...new Set(leafIds(branch))].map((id) => targetOf(plan.index, id));
  const branches = childrenOf(node);
  const brief = branches.map((branch, at) => {
    const required = requiredTargets(plan.index, branch);
    const leads = required.some(isWord) ? required.filter(isWord) : required;
    return leads.length > 0 ? describe(names[at] ?? '', leads, ' + ') : describe(names[at] ?? '', allOf(branch), ', ');
  });
  const byLabel = groupBy(brief, ({ label }) => label);
  const views = branches.flatMap((branch, at) => {
    const view = brief[at];
    if (!view || byLabel.get(view.label)?.length === 1) return view ?? [];
    const twins = branches
      .filter((_, other) => other !== at && brief[other]?.label === view.label)
      .slice(0, MOST_NAMED);
    const special = allOf(branch).filter((target) => !twins.every((twin) => allOf(twin).includes(target)));
    return { ...view, label: describe(view.name, [...new Set([...view.targets, ...special])], ', ').label };
  });
  described.set(node, views);
  return views;
}
