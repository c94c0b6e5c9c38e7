import { itemAt } from '../model/lists.js';
import type { Spec, Values } from '../model/spec.js';
import { isCommand, isOption, isPositional } from '../model/targets.js';
import { checkOccurrences } from './check-occurrences.js';
import { hasSameMeaning, unmatchedOccurrences } from './compare-occurrences.js';
import type { MatchResult } from './matcher.js';
import { matcherFor } from './matchers.js';
import { writeWithFurther } from './pattern/further.js';
import { matchArgv, withStepLimit } from './read-argv.js';
import { refuse, type Refusal } from './refusal.js';
import type { Occurrence } from './occurrence.js';

export type WrittenArgv =
  | { readonly ok: true; readonly argv: string[]; readonly values: Values }
  /** `argv` is the simplest spelling, which does not read back correctly. */
  | { readonly ok: false; readonly argv: string[]; readonly refusals: readonly Refusal[] };

/** Finds the occurrence that was lost when the command was read back, and says why. */
function explainMismatch(occurrences: readonly Occurrence[], reading: MatchResult): readonly Refusal[] {
  const at = ({ words }: Occurrence, refusal: Refusal): Refusal[] => [{ ...refusal, words }];
  const lost = unmatchedOccurrences(occurrences, reading.occurrences);
  for (const occurrence of lost) {
    const value = isPositional(occurrence.target) ? occurrence.words.find((word) => /^-./s.test(word)) : undefined;
    const wasRead = reading.occurrences.some(({ target, words }) => !isOption(target) && words.includes(value ?? ''));
    if (value !== undefined && !wasRead) return at(occurrence, refuse('leading-dash', occurrence.target, { value }));
  }
  if (reading.refusals.length > 0) return reading.refusals;
  const gained = unmatchedOccurrences(reading.occurrences, occurrences);
  const changed = lost.find(({ words }) => words.length > 0) ?? lost[0] ?? itemAt(gained, 0);
  const other = gained.find(({ target }) => target !== changed.target && !isOption(target))?.target;
  if (!other || !isPositional(changed.target)) return at(changed, refuse('unwritable', changed.target));
  if (isCommand(other)) return at(changed, refuse('read-as-command', changed.target, {}, other));
  const isAbsent = !occurrences.some(({ target }) => target === other);
  return at(changed, refuse(isAbsent ? 'needs-earlier' : 'unwritable', changed.target, {}, other));
}

function nullCharacters(occurrences: readonly Occurrence[]): Refusal[] {
  return occurrences
    .filter(({ words }) => words.some((word) => word.includes('\0')))
    .map(({ target, words }) => ({ ...refuse('null-character', target), words }));
}

function write(spec: Spec, occurrences: readonly Occurrence[]): WrittenArgv {
  const invalid = [...nullCharacters(occurrences), ...checkOccurrences(spec, occurrences)];
  let plain: WrittenArgv | undefined;
  for (const argv of matcherFor(spec).spell(spec, occurrences)) {
    if (invalid.length > 0) return { ok: false, argv, refusals: invalid };
    const reading = matchArgv(spec, argv);
    if (reading.refusals.length === 0 && hasSameMeaning(reading.occurrences, occurrences))
      return { ok: true, argv, values: reading.values };
    plain ??= { ok: false, argv, refusals: explainMismatch(occurrences, reading) };
  }
  return plain ?? { ok: false, argv: [], refusals: invalid };
}

/**
 * Writes the simplest command line that reads back as exactly these occurrences, so the form's command always matches
 * its fields.
 */
export function writeOccurrences(spec: Spec, occurrences: readonly Occurrence[]): WrittenArgv {
  return withStepLimit(
    () => writeWithFurther(spec, occurrences, (known) => write(spec, known)),
    (refusals) => ({ ok: false, argv: [], refusals }),
  );
}
