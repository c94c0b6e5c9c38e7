import { hasExtension } from '../../argv/check-value.js';
import { asText, getOwn, sameData, setOwn, type Json } from '../../model/json.js';
import type { Expression, Operator } from '../plan/expression.js';
import type { PlanStep } from '../plan/steps.js';

/** The parsed namespace. The adapter stores the flags that were given in its attribute `given`. */
export type Attributes = Record<string, Json | undefined>;

const listOf = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);
/** Python's truth value, in which an empty list is false. */
export const isTruthy = (value: Json | undefined): boolean =>
  Array.isArray(value) ? value.length > 0 : Boolean(value);
const holds = (list: Json | undefined, item: Json | undefined): boolean =>
  listOf(list).some((one) => sameData(one, item));

const OPERATIONS: Record<Operator, (operands: Json[], attributes: Attributes) => Json> = {
  not: ([value]) => !isTruthy(value),
  and: (all) => all.every(isTruthy),
  or: (all) => all.some(isTruthy),
  '==': ([left, right]) => sameData(left, right),
  '!=': ([left, right]) => !sameData(left, right),
  '<': ([left, right]) => Number(left) < Number(right),
  '<=': ([left, right]) => Number(left) <= Number(right),
  '>': ([left, right]) => Number(left) > Number(right),
  '>=': ([left, right]) => Number(left) >= Number(right),
  in: ([item, list]) => holds(list, item),
  'not in': ([item, list]) => !holds(list, item),
  allIn: ([items, list]) => listOf(items).every((item) => holds(list, item)),
  filled: ([list]) => isTruthy(list),
  orElse: ([list = null, fallback = null]) => (isTruthy(list) ? list : fallback),
  split: ([text = '']) => asText(text).split(/\s+/).filter(Boolean),
  length: ([list]) => listOf(list).length,
  item: ([list, at]) => listOf(list).at(Number(at)) ?? null,
  slice: ([list, start, end, step]) =>
    listOf(list)
      .slice(Number(start), end === null ? undefined : Number(end))
      .filter((_, at) => at % Number(step) === 0),
  concat: (lists) => lists.flatMap(listOf),
  occurrences: ([list, word]) => listOf(list).filter((one) => one === word).length,
  sum: (all) => all.reduce<number>((sum, one) => sum + Number(one), 0),
  howMany: (all) => all.filter(isTruthy).length,
  remainder: ([number, divisor]) => Number(number) % Number(divisor),
  listOf: (all) => all,
  anyEndsWith: ([texts, endings]) =>
    listOf(texts).some((text) => hasExtension(asText(text ?? ''), listOf(endings).map(asText))),
  givenAny: (flags, { given }) => flags.some((flag) => holds(given, flag)),
};

/** Computes an expression as the generated code would. */
export function evaluate(expression: Expression, attributes: Attributes): Json {
  if (expression.op === 'literal') return expression.value;
  if (expression.op === 'attribute') return getOwn(attributes, expression.name) ?? null;
  const operands = expression.operands.map((operand) => evaluate(operand, attributes));
  return OPERATIONS[expression.op](operands, attributes);
}

/** Runs the steps as the generated code would. Returns the error message if they reject the command line. */
export function runSteps(steps: readonly PlanStep[], attributes: Attributes): string | undefined {
  for (const step of steps) {
    if (step.kind === 'refuse') return step.message;
    if (step.kind === 'assign') setOwn(attributes, step.name, evaluate(step.value, attributes));
    else {
      const branch = step.branches.find(({ when }) => isTruthy(evaluate(when, attributes)));
      const refusal = runSteps(branch?.steps ?? [], attributes);
      if (refusal !== undefined) return refusal;
    }
  }
  return undefined;
}
