import type { Argument } from '../../model/argument.js';
import { asText, sameData, type Json } from '../../model/json.js';
import { LIMITS } from '../../model/limits.js';
import { accumulates, isNegativeFlag, isOption, isShortFlag, takesList, takesValue } from '../../model/targets.js';
import { checkWords } from '../check-value.js';
import { NO_WORDS, type Occurrence } from '../occurrence.js';
import { valueOfOccurrence } from './namespace.js';

/** The occurrences that together give one key its value. */
export type Assignment = readonly Occurrence[];

/** Avoids exponents: `int` rejects them, and Python 3.11 takes a negative number with one for an option. */
function wordFor(value: Json): string {
  const text = asText(value);
  if (typeof value !== 'number' || !text.includes('e')) return text;
  return value.toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 17 });
}

const isWord = (value: Json): boolean => value !== null && typeof value !== 'object';

/** The single occurrences that could pass the value to their argument's action. Exact matches come first. */
function occurrencesFor(writers: readonly Argument[], value: Json): Occurrence[] {
  const exact: Occurrence[] = [];
  const approximate: Occurrence[] = [];
  for (const target of writers.toSorted((a, b) => Number(takesValue(a)) - Number(takesValue(b)))) {
    const items = takesList(target) && Array.isArray(value) ? value : [value];
    const occurrences: Occurrence[] = [];
    if (takesValue(target) && items.every(isWord) && (items.length > 0 || isOption(target))) {
      occurrences.push({ target, words: items.map(wordFor) });
    }
    if (target.action === 'boolean_optional') {
      const flags = target.flags.filter((flag) => isNegativeFlag(flag) === !value);
      occurrences.push({ target, words: NO_WORDS, spelling: flags.find((flag) => !isShortFlag(flag)) ?? flags[0] });
    } else if (isOption(target) && (!takesValue(target) || target.nargs === '?'))
      occurrences.push({ target, words: NO_WORDS });
    for (const occurrence of occurrences) {
      if (
        sameData(valueOfOccurrence(target, occurrence), value) &&
        checkWords(target, occurrence.words, true).length === 0
      )
        exact.push(occurrence);
      else if (occurrence.words.length > 0) approximate.push(occurrence);
    }
  }
  return exact.concat(approximate);
}

/** The occurrences that append the items in order. The items of an `extend` are grouped as far as `nargs` allows. */
function appending(writers: readonly Argument[], items: readonly Json[]): Assignment | undefined {
  const appenders = writers.filter(({ action }) => action !== 'extend');
  const extenders = writers.filter(({ action }) => action === 'extend');
  const assignment: Occurrence[] = [];
  for (let at = 0; at < items.length;) {
    const { nargs } = extenders[0] ?? {};
    const [single] = occurrencesFor(appenders, items[at] ?? null);
    const count = single ? 1 : typeof nargs === 'number' ? nargs : items.length - at;
    const occurrence = single ?? occurrencesFor(extenders.slice(0, 1), items.slice(at, at + count))[0];
    if (!occurrence) return undefined;
    assignment.push(occurrence);
    at += count;
  }
  return assignment;
}

/** The assignments that turn a key's default, `base`, into the value. The simplest come first. */
export function assignmentsFor(writers: readonly Argument[], base: Json | undefined, value: Json): Assignment[] {
  const assignments: Assignment[] = occurrencesFor(
    writers.filter((one) => !accumulates(one)),
    value,
  ).map((occurrence) => [occurrence]);

  const times = typeof value === 'object' ? 0 : Number(value) - Number(base ?? 0);
  if (Number.isInteger(times) && times > 0 && times <= LIMITS.argvLength) {
    const counters = writers.filter(({ action }) => action === 'count');
    assignments.push(...counters.map((target) => Array.from({ length: times }, () => ({ target, words: NO_WORDS }))));
  }

  const adders = writers.filter((one) => accumulates(one) && one.action !== 'count');
  const start = Array.isArray(base) && !adders.some(({ replacesDefault }) => replacesDefault) ? base : [];
  const items = Array.isArray(value) ? value : [value];
  if (adders.length === 0 || value === null || !sameData(items.slice(0, start.length), start)) return assignments;
  const added = items.slice(start.length);
  if (added.length === 0) {
    return assignments.concat(
      occurrencesFor(
        adders.filter(({ action }) => action === 'extend'),
        [],
      ).map((occurrence) => [occurrence]),
    );
  }
  for (const some of adders.length > 1 ? [adders, ...adders.map((one) => [one])] : [adders]) {
    const assignment = appending(some, added);
    if (assignment) assignments.push(assignment);
  }
  return assignments;
}
