// A parser is open if it has further arguments: words that the Spec does not describe, and that are passed on unchecked.

import type { Argument } from '../model/argument.js';
import { memoize } from '../model/memoize.js';
import { indexScope, scopesOf } from '../model/spec-index.js';
import type { Scope, Spec, Target } from '../model/spec.js';
import { isInformational, isOption } from '../model/targets.js';
import type { Refusal } from './refusal.js';

/** The positional that collects further arguments, if the parser has one. */
export function furtherOf({ tokens, arguments: all }: Scope): Argument | undefined {
  return tokens?.further === undefined ? undefined : all?.findLast(({ dest }) => dest === tokens.further);
}

/** The further arguments of the program and of all its subcommands. */
export const furtherTargets = memoize(
  (spec: Spec): ReadonlySet<Target> => new Set(scopesOf(spec).flatMap((scope) => furtherOf(scope) ?? [])),
);

/**
 * Whether an open parser's line may lack what the pattern requires. Further arguments may supply it, and `--help` and
 * some other options work without it.
 */
export function mayLackRequired(scope: Scope, occurrences: readonly { readonly target: Target }[]): boolean {
  const further = furtherOf(scope);
  if (!further) return false;
  const { byId } = indexScope(scope);
  const own = occurrences.map(({ target }) => target).filter(({ id }) => byId.has(id));
  if (own.some((target) => target === further || isInformational(target))) return true;
  return !!scope.tokens?.optionsStandAlone && own.length > 0 && own.every(isOption);
}

/** Drops the refusals that say that something is missing. */
export function withoutMissing(refusals: readonly Refusal[]): Refusal[] {
  return refusals.filter(({ kind }) => !['missing-argument', 'missing-choice', 'missing-command'].includes(kind));
}
