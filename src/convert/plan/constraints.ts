import type { Condition, Constraint } from '../../model/constraint.js';
import { asText } from '../../model/json.js';
import { and, apply, isAmong, literal, not, or, type Expression } from './expression.js';
import type { DroppedFeature } from './plan.js';
import { refuseIf, type PlanStep } from './steps.js';

/** An argument or command that a constraint names. */
export interface ConstraintSubject {
  readonly label: string;
  readonly isGiven: Expression;
  readonly value: Expression;
  readonly isList: boolean;
}

export type FindSubject = (id: string) => ConstraintSubject | undefined;

/** The expression that tests the condition, and its wording in an error message. */
export function planCondition(
  condition: Condition,
  find: FindSubject,
): { holds: Expression; text: string } | undefined {
  const { equals, extensions } = condition;
  const subject = find(condition.id);
  if (!subject || !(equals ?? extensions)) return subject && { holds: subject.isGiven, text: subject.label };
  const { value, isList, label } = subject;
  const endings = extensions?.map((extension) => extension.toLowerCase());
  const values = isList ? value : apply('listOf', value);
  const isEqual = isList
    ? (equals ?? []).map((one) => apply('in', literal(one), value))
    : equals
      ? [isAmong(value, equals)]
      : [];
  const holds = or(...isEqual, ...(endings ? [apply('anyEndsWith', values, literal(endings))] : []));
  return {
    holds,
    text: `${label} ${[...(equals ?? []).map(asText), ...(endings ?? []).map((end) => `*${end}`)].join(' or ')}`,
  };
}

export function planConstraints(
  constraints: readonly Constraint[],
  find: FindSubject,
  dropped: DroppedFeature[],
): PlanStep[] {
  const seen = new Set<string>();
  return constraints.flatMap((constraint) => {
    const { kind, id } = constraint;
    const condition = 'when' in constraint ? constraint.when : { id: constraint.other };
    const own = find(id);
    const other = planCondition(condition, find);
    if (!own || !other) {
      dropped.push({
        message: `The rule "${id} ${kind} ${condition.id}" is dropped: the parser lacks one of them.`,
      });
      return [];
    }
    if (kind === 'required-if') return refuseIf(and(other.holds, not(own.isGiven)), `${other.text} needs ${own.label}`);
    if (kind !== 'conflicts') return refuseIf(and(own.isGiven, not(other.holds)), `${own.label} needs ${other.text}`);
    if (seen.has(`${condition.id}\0${id}`)) return [];
    seen.add(`${id}\0${condition.id}`);
    return refuseIf(and(own.isGiven, other.holds), `${own.label} cannot be used with ${other.text}`);
  });
}
