// A parser is open if it has further arguments: words that the Spec does not describe, and that are passed on unchecked.

import type { Argument } from '../model/argument.js';
import { memoize } from '../model/memoize.js';
import { scopesOf } from '../model/spec-index.js';
import type { Scope, Spec, Target } from '../model/spec.js';
import type { Refusal } from './refusal.js';

/** The positional that collects further arguments, if the parser has one. */
export function furtherOf({ tokens, arguments: all }: Scope): Argument | undefined {
  return tokens?.further === undefined ? undefined : all?.findLast(({ dest }) => dest === tokens.further);
}

/** The further arguments of the program and of all its subcommands. */
export const furtherTargets = memoize(
  (spec: Spec): ReadonlySet<Target> => new Set(scopesOf(spec).flatMap((scope) => furtherOf(scope) ?? [])),
);

/** Drops the refusals that say that something is missing, since further arguments may supply it. */
export function withoutMissing(refusals: readonly Refusal[]): Refusal[] {
  return refusals.filter(({ kind }) => !['missing-argument', 'missing-choice', 'missing-command'].includes(kind));
}
