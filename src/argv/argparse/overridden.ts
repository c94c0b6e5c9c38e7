import type { Argument } from '../../model/argument.js';
import { indexSpec } from '../../model/spec-index.js';
import type { Spec } from '../../model/spec.js';
import { accumulates, isArgument, isOption, isPositional } from '../../model/targets.js';
import { refuse, type Refusal } from '../refusal.js';
import type { Occurrence } from '../occurrence.js';

/** A positional that is left out still stores its default, and since Python 3.12 it does so after the options. */
const storesWhenAbsent = (argument: Argument): boolean =>
  isPositional(argument) && !argument.suppressDefault && (argument.nargs === '?' || argument.nargs === '*');

/** Finds the occurrences whose value never reaches the program, because another argument overwrites it. */
export function overriddenOccurrences(spec: Spec, occurrences: readonly Occurrence[]): Refusal[] {
  if (spec.dialect !== 'argparse') return [];
  const given = new Set(occurrences.map(({ target }) => target));
  return [...given].filter(isArgument).flatMap((target) => {
    if (accumulates(target) || !isOption(target) || target.required) return [];
    const others = (indexSpec(spec).get(target.id)?.scope.arguments ?? []).filter(
      (other) => other !== target && other.dest === target.dest && !accumulates(other),
    );
    const other = others.find((other) => given.has(other));
    if (other) return [refuse('conflict', target, {}, other)];
    return others.some(storesWhenAbsent) ? [refuse('unwritable', target)] : [];
  });
}
