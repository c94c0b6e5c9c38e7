import type { Condition, Constraint } from '../model/constraint.js';
import { asText } from '../model/json.js';
import { groupBy } from '../model/lists.js';
import { indexSpec } from '../model/spec-index.js';
import type { Spec, Target } from '../model/spec.js';
import { isArgument, isCommand, takesValue } from '../model/targets.js';
import { hasExtension } from './check-value.js';
import { refuse, type Refusal } from './refusal.js';
import type { Use } from './use.js';
import { keyOf } from './walk/use-supply.js';

/** The constraints of a Spec, as they bear on one set of uses. */
export interface Circumstances {
  /** Those of the program, and of the commands that are given. */
  readonly constraints: readonly Constraint[];
  readonly isGiven: (id: string) => boolean;
  readonly holds: (condition: Condition) => boolean;
}

export function circumstancesOf(spec: Spec, uses: readonly Use[]): Circumstances {
  const commands = new Set(uses.map(({ target }) => target).filter(isCommand));
  const constraints = [spec, ...commands].flatMap((scope) => scope.constraints ?? []);
  let byKey: Map<string, Use[]> | undefined;
  const find = (id: string): Target | undefined => indexSpec(spec).get(id)?.target;
  const usesOf = (target: Target | undefined): Use[] =>
    (target && (byKey ??= groupBy(uses, (use) => keyOf(use.target))).get(keyOf(target))) ?? [];

  /** What it says, as texts: its words, `true` for a flag, or else its default. */
  function textsOf(target: Target | undefined): string[] {
    const own = usesOf(target);
    if (!target || !isArgument(target) || !takesValue(target)) return [String(own.length > 0)];
    if (own.length > 0) return own.flatMap(({ words }) => words);
    return [target.default ?? []].flat().map(asText);
  }

  return {
    constraints,
    isGiven: (id) => usesOf(find(id)).length > 0,
    holds({ id, equals, extensions }) {
      if (!equals && !extensions) return usesOf(find(id)).length > 0;
      const wanted = equals?.map(asText) ?? [];
      return textsOf(find(id)).some((text) => wanted.includes(text) || hasExtension(text, extensions ?? []));
    },
  };
}

export function checkConstraints(spec: Spec, uses: readonly Use[]): Refusal[] {
  const { constraints, isGiven, holds } = circumstancesOf(spec, uses);
  const find = (id: string): Target | undefined => indexSpec(spec).get(id)?.target;
  return constraints.flatMap((constraint) => {
    const given = isGiven(constraint.id);
    const other = 'when' in constraint ? constraint.when.id : constraint.other;
    const met = 'when' in constraint ? holds(constraint.when) : isGiven(other);
    const { kind } = constraint;
    const broken = kind === 'conflicts' ? given && met : kind === 'required-if' ? !given && met : given && !met;
    return broken ? [refuse(kind === 'conflicts' ? 'conflict' : kind, find(constraint.id), {}, find(other))] : [];
  });
}
