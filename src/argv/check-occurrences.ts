import type { Spec } from '../model/spec.js';
import { isArgument } from '../model/targets.js';
import { checkWords } from './check-value.js';
import { checkConstraints } from './constraints.js';
import type { Refusal } from './refusal.js';
import type { Occurrence } from './occurrence.js';

/** Enforces what the Spec declares beyond its pattern: types, choices, ranges, extensions and constraints. */
export function checkOccurrences(spec: Spec, occurrences: readonly Occurrence[]): Refusal[] {
  const refusals: Refusal[] = [];
  for (const { target, words } of occurrences) {
    if (!isArgument(target)) continue;
    for (const refusal of checkWords(target, words, spec.dialect === 'argparse')) refusals.push({ ...refusal, words });
  }
  return refusals.concat(checkConstraints(spec, occurrences));
}
