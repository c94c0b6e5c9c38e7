import type { ArgumentPlan, Member } from './plan.js';
import { all, allowsNothing, isAtom, keysOf, loosened, partsOf, type Rule } from './rule.js';

interface Group {
  readonly keys: readonly string[];
  readonly required: boolean;
}

/** Takes out of the rule each choice that an exclusive group can say. */
export function splitOffGroups(rule: Rule, canJoin: (key: string) => boolean): { groups: Group[]; rest: Rule } {
  const groups: Group[] = [];
  const rest = partsOf(rule).flatMap((part): readonly Rule[] => {
    const choice = part.kind === 'maybe' ? part.parts[0] : part;
    const fits = choice.kind === 'one' && choice.parts.every((one) => isAtom(one) && one.min <= 1 && canJoin(one.key));
    if (!fits || keysOf(choice).length < 2) return [part];
    groups.push({ keys: keysOf(choice), required: !allowsNothing(part) });
    return loosened(part);
  });
  return { groups, rest: all(rest) };
}

/** The arguments in their order, each group at the place of its positional, or else of its first. */
export function gatherMembers(
  keys: readonly string[],
  groups: readonly Group[],
  plan: (key: string) => ArgumentPlan,
  isPositional: (key: string) => boolean = () => false,
): Member[] {
  return keys.flatMap((key): Member[] => {
    const group = groups.find((one) => one.keys.includes(key));
    if (!group) return [plan(key)];
    const isFirst = (group.keys.find(isPositional) ?? keys.find((other) => group.keys.includes(other))) === key;
    return isFirst ? [{ required: group.required, members: group.keys.map(plan) }] : [];
  });
}
