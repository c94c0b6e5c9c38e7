import { setOwn } from '../model/json.js';
import { groupBy, itemAt } from '../model/lists.js';
import type { Spec, Values } from '../model/spec.js';
import { isCommand, isOption, isPositional } from '../model/targets.js';
import { parserRefusals } from './argparse/parser-limits.js';
import { checkOccurrences } from './check-occurrences.js';
import { hasSameMeaning, unmatchedOccurrences } from './compare-occurrences.js';
import { furtherTargets, withoutMissing } from './further.js';
import type { MatchResult, Spelling } from './matcher.js';
import { matcherFor } from './matchers.js';
import { startsWithDash } from './option-words.js';
import { matchArgv, withStepLimit } from './read-argv.js';
import { refuse, type Refusal } from './refusal.js';
import type { Occurrence } from './occurrence.js';

export type WrittenArgv =
  | (Spelling & { readonly ok: true; readonly values: Values })
  /** `argv` is the simplest spelling, which does not read back correctly. */
  | { readonly ok: false; readonly argv: string[]; readonly refusals: readonly Refusal[] };

/** Finds the occurrence that was lost when the command was read back, and says why. */
function explainMismatch(occurrences: readonly Occurrence[], reading: MatchResult): readonly Refusal[] {
  const at = ({ words }: Occurrence, refusal: Refusal): Refusal[] => [{ ...refusal, words }];
  const lost = unmatchedOccurrences(occurrences, reading.occurrences);
  for (const occurrence of lost) {
    const value = isPositional(occurrence.target) ? occurrence.words.find(startsWithDash) : undefined;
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

/**
 * Reads a candidate back. Further arguments are left out, since the Spec does not describe them and could only reject
 * them wrongly. They are added to the values as they were entered.
 */
function readBack(spec: Spec, { argv, sources }: Spelling, further: readonly Occurrence[]): MatchResult {
  const targets = furtherTargets(spec);
  const isKnown = ({ target }: Occurrence): boolean => !targets.has(target);
  const knownWords = argv.filter((_, at) => sources[at]?.length === 0 || sources[at]?.some(isKnown));
  const reading = matchArgv(spec, knownWords);
  if (targets.size === 0) return reading;
  for (const [dest = '', own] of groupBy(further, ({ target }) => target.dest)) {
    setOwn(
      reading.values,
      dest,
      own.flatMap(({ words }) => words),
    );
  }
  const refusals = further.length > 0 ? withoutMissing(reading.refusals) : reading.refusals;
  return { ...reading, refusals, occurrences: reading.occurrences.filter(isKnown) };
}

function write(spec: Spec, occurrences: readonly Occurrence[]): WrittenArgv {
  const invalid = [...nullCharacters(occurrences), ...checkOccurrences(spec, occurrences)];
  const targets = furtherTargets(spec);
  const known = occurrences.filter(({ target }) => !targets.has(target));
  const further = occurrences.filter(({ target }) => targets.has(target));
  let failure: WrittenArgv | undefined;
  for (const spelling of matcherFor(spec).spell(spec, occurrences)) {
    const { argv } = spelling;
    if (invalid.length > 0) return { ok: false, argv, refusals: invalid };
    const reading = readBack(spec, spelling, further);
    const readsBack = reading.refusals.length === 0 && hasSameMeaning(reading.occurrences, known);
    const refusals = readsBack ? parserRefusals(spec, known, spelling) : [];
    if (readsBack && refusals.length === 0) return { ok: true, ...spelling, values: reading.values };
    failure ??= { ok: false, argv, refusals: readsBack ? refusals : explainMismatch(known, reading) };
  }
  return failure ?? { ok: false, argv: [], refusals: invalid };
}

/**
 * Writes the simplest command line that reads back as exactly these occurrences, so the form's command always matches
 * its fields.
 */
export function writeOccurrences(spec: Spec, occurrences: readonly Occurrence[]): WrittenArgv {
  return withStepLimit(
    () => write(spec, occurrences),
    (refusals) => ({ ok: false, argv: [], refusals }),
  );
}
