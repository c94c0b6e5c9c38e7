import type { Spec } from '../model/spec.js';
import { isArgument } from '../model/targets.js';
import { checkWords } from './check-value.js';
import { checkConstraints } from './constraints.js';
import { isNumber, startsWithDash } from './option-words.js';
import { refuse, type Refusal } from './refusal.js';
import type { Occurrence } from './occurrence.js';

/** Enforces what the Spec declares beyond its pattern: types, choices, ranges, extensions and constraints. */
export function checkOccurrences(spec: Spec, occurrences: readonly Occurrence[]): Refusal[] {
  const refusals: Refusal[] = [];
  for (const { target, words } of occurrences) {
    if (!isArgument(target)) continue;
    const replacement = target.replacedBy && occurrences.find((other) => target.replacedBy?.includes(other.target.id));
    if (replacement) refusals.push({ ...refuse('conflict', target, {}, replacement.target), words });
    // docopt reads the value of such an option as a positional.
    if (target.flagDest !== undefined && startsWithDash(words[0]) && !isNumber(words[0])) {
      refusals.push({ ...refuse('flag-value-dash', target), words });
    }
    for (const refusal of checkWords(target, words, spec.dialect === 'argparse')) refusals.push({ ...refusal, words });
  }
  return refusals.concat(checkConstraints(spec, occurrences));
}
