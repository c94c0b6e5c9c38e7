import { itemAt } from '../model/lists.js';
import type { Spec, Values } from '../model/spec.js';
import { isCommand, isOption, isPositional } from '../model/targets.js';
import { checkOccurrences } from './check-occurrences.js';
import { meansTheSame, unmatchedOccurrences } from './compare-occurrences.js';
import type { MatchResult } from './matcher.js';
import { matcherFor } from './matchers.js';
import { matchArgv, withStepLimit } from './read-argv.js';
import { refuse, type Refusal } from './refusal.js';
import type { Occurrence } from './occurrence.js';

export type WrittenArgv =
  | { readonly ok: true; readonly argv: string[]; readonly values: Values }
  /** `argv` is the plain spelling, which does not read back. */
  | { readonly ok: false; readonly argv: string[]; readonly refusals: readonly Refusal[] };

/** Finds the use that the plain spelling fails to carry, and why. */
function blame(occurrences: readonly Occurrence[], reading: MatchResult): readonly Refusal[] {
  const at = ({ words }: Occurrence, refusal: Refusal): Refusal[] => [{ ...refusal, words }];
  const lost = unmatchedOccurrences(occurrences, reading.occurrences);
  for (const use of lost) {
    const value = isPositional(use.target) ? use.words.find((word) => /^-./s.test(word)) : undefined;
    const wasRead = reading.occurrences.some(({ target, words }) => !isOption(target) && words.includes(value ?? ''));
    if (value !== undefined && !wasRead) return at(use, refuse('leading-dash', use.target, { value }));
  }
  if (reading.refusals.length > 0) return reading.refusals;
  const gained = unmatchedOccurrences(reading.occurrences, occurrences);
  const victim = lost.find(({ words }) => words.length > 0) ?? lost[0] ?? itemAt(gained, 0);
  const other = gained.find(({ target }) => target !== victim.target && !isOption(target))?.target;
  if (!other || !isPositional(victim.target)) return at(victim, refuse('unwritable', victim.target));
  if (isCommand(other)) return at(victim, refuse('read-as-command', victim.target, {}, other));
  const isAbsent = !occurrences.some(({ target }) => target === other);
  return at(victim, refuse(isAbsent ? 'needs-earlier' : 'unwritable', victim.target, {}, other));
}

function nullCharacters(occurrences: readonly Occurrence[]): Refusal[] {
  return occurrences
    .filter(({ words }) => words.some((word) => word.includes('\0')))
    .map(({ target, words }) => ({ ...refuse('null-character', target), words }));
}

function write(spec: Spec, occurrences: readonly Occurrence[]): WrittenArgv {
  const faults = [...nullCharacters(occurrences), ...checkOccurrences(spec, occurrences)];
  let plain: WrittenArgv | undefined;
  for (const argv of matcherFor(spec).spell(spec, occurrences)) {
    if (faults.length > 0) return { ok: false, argv, refusals: faults };
    const reading = matchArgv(spec, argv);
    if (reading.refusals.length === 0 && meansTheSame(reading.occurrences, occurrences))
      return { ok: true, argv, values: reading.values };
    plain ??= { ok: false, argv, refusals: blame(occurrences, reading) };
  }
  return plain ?? { ok: false, argv: [], refusals: faults };
}

/** The plainest command line that reads back as exactly these uses. This is why the form never lies. */
export function writeOccurrences(spec: Spec, occurrences: readonly Occurrence[]): WrittenArgv {
  return withStepLimit(
    () => matcherFor(spec).aroundWrite?.(spec, occurrences, (known) => write(spec, known)) ?? write(spec, occurrences),
    (refusals) => ({ ok: false, argv: [], refusals }),
  );
}
