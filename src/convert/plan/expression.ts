import { sameData, type Json } from '../../model/json.js';

/** The operators of generated checks and values. The comments list their operands. */
export type Operator =
  | 'not' // condition
  | 'and' // ...conditions
  | 'or' // ...conditions
  | Comparison // left, right
  | 'in' // value, list
  | 'not in' // value, list
  | 'allIn' // list, list
  | 'filled' // list
  | 'orElse' // list, fallback for an empty list
  | 'split' // text
  | 'length' // list
  | 'item' // list, index
  | 'slice' // list, start, end or null, step
  | 'concat' // ...lists
  | 'occurrences' // list, word
  | 'sum' // ...numbers or conditions
  | 'howMany' // ...conditions
  | 'remainder' // number, divisor
  | 'listOf' // value
  | 'anyEndsWith' // list of strings or nulls, extensions
  | 'givenAny'; // ...flags

type Comparison = '==' | '!=' | '<' | '>=' | '>' | '<=';

export interface Operation {
  readonly op: Operator;
  readonly operands: readonly Expression[];
}

/** A value computed from a parsed command line, independent of the target language. */
export type Expression =
  | { readonly op: 'literal'; readonly value: Json }
  | { readonly op: 'attribute'; readonly name: string; readonly mayLack?: boolean }
  | Operation;

export const literal = (value: Json): Expression => ({ op: 'literal', value });
export const attribute = (name: string): Expression => ({ op: 'attribute', name });
export const apply = (op: Operator, ...operands: Expression[]): Expression => ({ op, operands });

export const isLiteral = (expression: Expression | undefined, value: Json): boolean =>
  expression?.op === 'literal' && expression.value === value;

export const TRUE = literal(true);
export const FALSE = literal(false);

export const compare = (left: Expression, op: Comparison, right: Json): Expression => apply(op, left, literal(right));

export function isAmong(value: Expression, choices: readonly Json[]): Expression {
  const [only = null] = choices;
  return choices.length === 1 ? compare(value, '==', only) : apply('in', value, literal([...choices]));
}

const OPPOSITES: readonly (readonly [Operator, Operator])[] = [
  ['==', '!='],
  ['<', '>='],
  ['>', '<='],
  ['in', 'not in'],
];

export function not(condition: Expression): Expression {
  if (condition.op === 'literal') return literal(!condition.value);
  if (condition.op === 'attribute') return apply('not', condition);
  const { op, operands } = condition;
  if (op === 'not' && operands[0]) return operands[0];
  if (op === 'or') return and(...operands.map(not));
  const opposite = OPPOSITES.find((pair) => pair.includes(op))?.find((other) => other !== op);
  return opposite ? { op: opposite, operands } : apply('not', condition);
}

function junction(op: 'and' | 'or', conditions: readonly Expression[]): Expression {
  const [neutral, decisive] = op === 'and' ? [TRUE, FALSE] : [FALSE, TRUE];
  const flat = conditions.flatMap((condition) => (condition.op === op ? condition.operands : [condition]));
  if (flat.some((condition) => sameData(condition, decisive))) return decisive;
  const operands = flat.filter(
    (condition, at) => !sameData(condition, neutral) && flat.findIndex((other) => sameData(other, condition)) === at,
  );
  return operands.length > 1 ? { op, operands } : (operands[0] ?? neutral);
}

export const and = (...conditions: Expression[]): Expression => junction('and', conditions);
export const or = (...conditions: Expression[]): Expression => junction('or', conditions);

/** The expression and all its subexpressions. */
export const partsIn = (expression: Expression): Expression[] => [
  expression,
  ...('operands' in expression ? expression.operands.flatMap(partsIn) : []),
];
