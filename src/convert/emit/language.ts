import type { Expression } from '../plan/expression.js';
import type { KeywordArguments } from '../plan/plan.js';
import type { Code, CodeStyle } from './layout.js';

/** Writes statements in one language, and records the helpers that they use. */
export interface Emitter {
  readonly style: CodeStyle;
  readonly used: Set<string>;
  /** Converts a snake case name to the language's naming style. */
  name(snakeCase: string): string;
  call(callee: string, texts: readonly string[], settings?: KeywordArguments, parents?: readonly string[]): Code;
  newParser(settings: KeywordArguments, parents?: readonly string[]): Code;
  declare(name: string, value: Code): Code;
  statement(code: Code): Code;
  assign(attribute: string, value: Expression): Code;
  /** The line that starts an `if` or `else if`. Without a condition, it starts the `else`. */
  branch(when: Expression | undefined, isFirst: boolean): Code;
  /** The line that closes the last branch, in languages that need one. */
  readonly endOfBranches?: string;
}

/** The code of an expression, with the precedence of its outermost operator. */
export interface CodeExpression {
  readonly code: Code;
  readonly precedence: number;
}

export const PRECEDENCE = { or: 1, and: 2, not: 3, comparison: 4, sum: 5, product: 6, atom: 7 } as const;

/** The expression's code, in parentheses if its precedence is below the minimum. */
export const operand = ({ code, precedence }: CodeExpression, minimum: number): Code =>
  precedence < minimum ? ['(', code, ')'] : code;

export const atom = (...code: Code[]): CodeExpression => ({ code, precedence: PRECEDENCE.atom });
export const comparison = (...code: Code[]): CodeExpression => ({ code, precedence: PRECEDENCE.comparison });
