import type { Argument } from '../../model/argument.js';
import { indexSpec } from '../../model/spec-index.js';
import type { Spec } from '../../model/spec.js';
import { accumulates, isArgument, isOption, isPositional } from '../../model/targets.js';
import { refuse, type Refusal } from '../refusal.js';
import type { Occurrence } from '../occurrence.js';

/** A positional that is left out still stores its default, and since Python 3.12 it does so after the options. */
const storesWhenAbsent = (argument: Argument): boolean =>
  isPositional(argument) && !argument.suppressDefault && (argument.nargs === '?' || argument.nargs === '*');

/** The uses whose value never reaches the program, because another argument of their parser stores over it. */
export function overriddenUses(spec: Spec, occurrences: readonly Occurrence[]): Refusal[] {
  const given = new Set(occurrences.map(({ target }) => target));
  return [...given].filter(isArgument).flatMap((target) => {
    if (accumulates(target) || !isOption(target) || target.required) return [];
    const rivals = (indexSpec(spec).get(target.id)?.scope.arguments ?? []).filter(
      (other) => other !== target && other.dest === target.dest && !accumulates(other),
    );
    const other = rivals.find((rival) => given.has(rival));
    if (other) return [refuse('conflict', target, {}, other)];
    return rivals.some(storesWhenAbsent) ? [refuse('unwritable', target)] : [];
  });
}
