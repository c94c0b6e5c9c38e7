import type { ArgumentPlan, ParserMember } from './plan.js';
import { allOf, allowsEmpty, isCount, keysOf, countsOf, partsOf, type Combination } from './combination.js';

interface ExclusiveGroup {
  readonly keys: readonly string[];
  readonly required: boolean;
}

/** Separates the choices that mutually exclusive groups can enforce from the rest of the combination. */
export function splitOffGroups(
  combination: Combination,
  canJoin: (key: string) => boolean,
): { groups: ExclusiveGroup[]; rest: Combination } {
  const groups: ExclusiveGroup[] = [];
  const rest = partsOf(combination).flatMap((part): readonly Combination[] => {
    const choice = part.kind === 'optional' ? part.parts[0] : part;
    const fits = choice.kind === 'one' && choice.parts.every((one) => isCount(one) && one.min <= 1 && canJoin(one.key));
    if (!fits || keysOf(choice).length < 2) return [part];
    groups.push({ keys: keysOf(choice), required: !allowsEmpty(part) });
    return countsOf(part);
  });
  return { groups, rest: allOf(rest) };
}

/** The arguments in order. A group takes the place of its positional, or else of its first option. */
export function gatherMembers(
  keys: readonly string[],
  groups: readonly ExclusiveGroup[],
  plan: (key: string) => ArgumentPlan,
  isPositional: (key: string) => boolean = () => false,
): ParserMember[] {
  return keys.flatMap((key): ParserMember[] => {
    const group = groups.find((one) => one.keys.includes(key));
    if (!group) return [plan(key)];
    const isFirst = (group.keys.find(isPositional) ?? keys.find((other) => group.keys.includes(other))) === key;
    return isFirst ? [{ required: group.required, members: group.keys.map(plan) }] : [];
  });
}
