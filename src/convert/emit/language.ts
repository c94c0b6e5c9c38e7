import type { Expression } from '../plan/expression.js';
import type { KeywordArguments } from '../plan/plan.js';
import type { Code, PageLayout } from './layout.js';

/** Writes the pieces of one file's code, and notes which imports and helpers they use. */
export interface Emitter {
  readonly page: PageLayout;
  readonly used: Set<string>;
  /** A name in the language's style, from one in snake case. */
  name(snakeCase: string): string;
  call(callee: string, texts: readonly string[], settings?: KeywordArguments, parents?: readonly string[]): Code;
  newParser(settings: KeywordArguments): Code;
  declare(name: string, value: Code): Code;
  statement(code: Code): Code;
  assign(attribute: string, value: Expression): Code;
  /** The line that starts a branch. Without a condition, it is the last. */
  branch(when: Expression | undefined, isFirst: boolean): Code;
  /** The line that ends the last branch, where there is one. */
  readonly endOfBranches?: string;
}

/** Code, and how tightly it binds. */
export interface CodeExpression {
  readonly code: Code;
  readonly precedence: number;
}

export const PRECEDENCE = { or: 1, and: 2, not: 3, comparison: 4, sum: 5, product: 6, atom: 7 } as const;

/** The term as an operand that must bind at least this tightly. */
export const operand = ({ code, precedence }: CodeExpression, minimum: number): Code =>
  precedence < minimum ? ['(', code, ')'] : code;

export const atom = (...code: Code[]): CodeExpression => ({ code, precedence: PRECEDENCE.atom });
export const comparison = (...code: Code[]): CodeExpression => ({ code, precedence: PRECEDENCE.comparison });
