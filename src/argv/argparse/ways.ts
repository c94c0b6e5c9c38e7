import type { Argument } from '../../model/argument.js';
import { asText, sameData, type Json } from '../../model/json.js';
import { LIMITS } from '../../model/limits.js';
import { accumulates, isNegativeFlag, isOption, isShortFlag, takesList, takesValue } from '../../model/targets.js';
import { checkWords } from '../check-value.js';
import { NO_WORDS, type Occurrence } from '../occurrence.js';
import { valueOfUse } from './namespace.js';

/** Uses that together give one key its value. */
export type Way = readonly Occurrence[];

/** A number is written without an exponent, which an int cannot have and Python 3.11 takes for an option after a minus. */
function wordFor(value: Json): string {
  const text = asText(value);
  if (typeof value !== 'number' || !text.includes('e')) return text;
  return value.toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 17 });
}

const isWord = (value: Json): boolean => value !== null && typeof value !== 'object';

/** The single uses that could hand the value to their argument's action, those that do so exactly first. */
function usesFor(writers: readonly Argument[], value: Json): Occurrence[] {
  const exact: Occurrence[] = [];
  const rough: Occurrence[] = [];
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
    for (const use of occurrences) {
      if (sameData(valueOfUse(target, use), value) && checkWords(target, use.words, true).length === 0) exact.push(use);
      else if (use.words.length > 0) rough.push(use);
    }
  }
  return exact.concat(rough);
}

/** Uses that add the items one after the other. Those of an `extend` go together as far as `nargs` lets them. */
function appending(writers: readonly Argument[], items: readonly Json[]): Way | undefined {
  const [appenders, extenders] = [
    writers.filter(({ action }) => action !== 'extend'),
    writers.filter(({ action }) => action === 'extend'),
  ];
  const way: Occurrence[] = [];
  for (let at = 0; at < items.length;) {
    const { nargs } = extenders[0] ?? {};
    const [single] = usesFor(appenders, items[at] ?? null);
    const count = single ? 1 : typeof nargs === 'number' ? nargs : items.length - at;
    const use = single ?? usesFor(extenders.slice(0, 1), items.slice(at, at + count))[0];
    if (!use) return undefined;
    way.push(use);
    at += count;
  }
  return way;
}

/** The ways in which the arguments of one key turn its default, `base`, into the value. The plainest come first. */
export function waysFor(writers: readonly Argument[], base: Json | undefined, value: Json): Way[] {
  const ways: Way[] = usesFor(
    writers.filter((one) => !accumulates(one)),
    value,
  ).map((use) => [use]);

  const times = typeof value === 'object' ? 0 : Number(value) - Number(base ?? 0);
  if (Number.isInteger(times) && times > 0 && times <= LIMITS.argvLength) {
    const counters = writers.filter(({ action }) => action === 'count');
    ways.push(...counters.map((target) => Array.from({ length: times }, () => ({ target, words: NO_WORDS }))));
  }

  const adders = writers.filter((one) => accumulates(one) && one.action !== 'count');
  const [start, items] = [Array.isArray(base) ? base : [], Array.isArray(value) ? value : [value]];
  if (adders.length === 0 || value === null || !sameData(items.slice(0, start.length), start)) return ways;
  const added = items.slice(start.length);
  if (added.length === 0) {
    return ways.concat(
      usesFor(
        adders.filter(({ action }) => action === 'extend'),
        [],
      ).map((use) => [use]),
    );
  }
  for (const some of adders.length > 1 ? [adders, ...adders.map((one) => [one])] : [adders]) {
    const way = appending(some, added);
    if (way) ways.push(way);
  }
  return ways;
}
