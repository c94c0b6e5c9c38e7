import { itemAt } from '../model/lists.js';
import type { Spec, Values } from '../model/spec.js';
import { isCommand, isOption, isPositional } from '../model/targets.js';
import { checkUses } from './check-occurrences.js';
import { readsAs, unmatchedUses } from './compare-occurrences.js';
import type { Reading } from './matcher.js';
import { matcherFor } from './matchers.js';
import { matchArgv, withinSteps } from './read-argv.js';
import { refuse, type Refusal } from './refusal.js';
import type { Use } from './occurrence.js';

export type Written =
  | { readonly ok: true; readonly argv: string[]; readonly values: Values }
  /** `argv` is the plain spelling, which does not read back. */
  | { readonly ok: false; readonly argv: string[]; readonly refusals: readonly Refusal[] };

/** Finds the use that the plain spelling fails to carry, and why. */
function blame(uses: readonly Use[], reading: Reading): readonly Refusal[] {
  const at = ({ words }: Use, refusal: Refusal): Refusal[] => [{ ...refusal, words }];
  const lost = unmatchedUses(uses, reading.uses);
  for (const use of lost) {
    const value = isPositional(use.target) ? use.words.find((word) => /^-./s.test(word)) : undefined;
    const wasRead = reading.uses.some(({ target, words }) => !isOption(target) && words.includes(value ?? ''));
    if (value !== undefined && !wasRead) return at(use, refuse('leading-dash', use.target, { value }));
  }
  if (reading.refusals.length > 0) return reading.refusals;
  const gained = unmatchedUses(reading.uses, uses);
  const victim = lost.find(({ words }) => words.length > 0) ?? lost[0] ?? itemAt(gained, 0);
  const other = gained.find(({ target }) => target !== victim.target && !isOption(target))?.target;
  if (!other || !isPositional(victim.target)) return at(victim, refuse('unwritable', victim.target));
  if (isCommand(other)) return at(victim, refuse('read-as-command', victim.target, {}, other));
  const isAbsent = !uses.some(({ target }) => target === other);
  return at(victim, refuse(isAbsent ? 'needs-earlier' : 'unwritable', victim.target, {}, other));
}

function nullCharacters(uses: readonly Use[]): Refusal[] {
  return uses
    .filter(({ words }) => words.some((word) => word.includes('\0')))
    .map(({ target, words }) => ({ ...refuse('null-character', target), words }));
}

function write(spec: Spec, uses: readonly Use[]): Written {
  const faults = [...nullCharacters(uses), ...checkUses(spec, uses)];
  let plain: Written | undefined;
  for (const argv of matcherFor(spec).spell(spec, uses)) {
    if (faults.length > 0) return { ok: false, argv, refusals: faults };
    const reading = matchArgv(spec, argv);
    if (reading.refusals.length === 0 && readsAs(reading.uses, uses)) return { ok: true, argv, values: reading.values };
    plain ??= { ok: false, argv, refusals: blame(uses, reading) };
  }
  return plain ?? { ok: false, argv: [], refusals: faults };
}

/** The plainest command line that reads back as exactly these uses. This is why the form never lies. */
export function writeUses(spec: Spec, uses: readonly Use[]): Written {
  return withinSteps(
    () => matcherFor(spec).aroundWrite?.(spec, uses, (known) => write(spec, known)) ?? write(spec, uses),
    (refusals) => ({ ok: false, argv: [], refusals }),
  );
}
