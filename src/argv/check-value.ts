import type { Argument, ValueType } from '../model/argument.js';
import { asText, type Json } from '../model/json.js';
import { arityOf } from '../model/targets.js';
import { formatList, quoted } from '../model/template.js';
import { suggestion } from './flags.js';
import { refuse, type Refusal, type RefusalKind } from './refusal.js';

function isJson(word: string): boolean {
  try {
    JSON.parse(word);
    return true;
  } catch {
    return false;
  }
}

function isDate(word: string): boolean {
  const date = new Date(`${word}T00:00:00Z`);
  return /^\d{4}-\d\d-\d\d$/.test(word) && !Number.isNaN(date.getTime()) && date.toISOString().startsWith(word);
}

const isInt = (word: string): boolean => /^[-+]?\d+$/.test(word);
const isFloat = (word: string): boolean => /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(word);

const TYPE_CHECKS: Partial<Record<ValueType, [RefusalKind, (word: string) => boolean]>> = {
  int: ['not-int', isInt],
  float: ['not-float', isFloat],
  date: ['not-date', isDate],
  time: ['not-time', (word) => /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?$/.test(word)],
  color: ['not-color', (word) => /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(word)],
  url: ['not-url', (word) => /^[a-z][a-z\d+.-]*:\/\/\S+$/i.test(word) && URL.canParse(word)],
  json: ['not-json', isJson],
};

export function hasExtension(path: string, extensions: readonly string[]): boolean {
  return extensions.some((extension) => path.toLowerCase().endsWith(extension.toLowerCase()));
}

/** Parses a number as Python's `int` or `float` does, which allows `1_000`, surrounding spaces and `inf`. */
export function numberOf(word: string, type: 'int' | 'float'): number | undefined {
  const text = word.trim().replace(/(?<=\d)_(?=\d)/g, '');
  if (type === 'int') return isInt(text) ? Number(text) + 0 : undefined;
  if (/^[-+]?inf(?:inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return isFloat(text) || /^[-+]?nan$/i.test(text) ? Number(text) : undefined;
}

/**
 * Checks a value against the argument's declared type, choices, range and extensions. `asPython` parses numbers as
 * Python does.
 */
export function checkValue(argument: Argument, word: string, asPython = false): Refusal | undefined {
  const { type, choices, range, accept, guessed, customType } = argument;
  if (guessed || !(type ?? choices ?? range ?? accept)) return undefined;
  const invalid = (kind: RefusalKind, more = {}): Refusal => refuse(kind, argument, { word: quoted(word), ...more });

  const isNumeric = type === 'int' || type === 'float';
  const pythonNumber = asPython && isNumeric ? numberOf(word, type) : undefined;
  const [kind, passes] = (type && TYPE_CHECKS[type]) ?? [];
  if (kind && pythonNumber === undefined && !passes?.(word)) return invalid(kind);
  const number = pythonNumber ?? (isFloat(word) ? Number(word) : NaN);
  const isChoice = (choice: Json): boolean => asText(choice) === word || (isNumeric && Number(choice) === number);
  // With a custom type, the choices apply to the converted value. argparse never checks a remainder against choices.
  if (choices && customType === undefined && argument.nargs !== '...' && !choices.some(isChoice)) {
    const names = choices.map(asText);
    return invalid('not-a-choice', { candidates: formatList(names), ...suggestion(word, names) });
  }
  if (range && Number.isNaN(number)) return invalid('not-float');
  if (range?.min !== undefined && number < range.min) return invalid('below-range', { min: range.min });
  if (range?.max !== undefined && number > range.max) return invalid('above-range', { max: range.max });
  if (accept && !hasExtension(word, accept)) return invalid('wrong-extension', { candidates: formatList(accept) });
  return undefined;
}

/** Checks the number of values in one occurrence, and each value. */
export function checkWords(argument: Argument, words: readonly string[], asPython: boolean): Refusal[] {
  const { nargs, separator } = argument;
  if (asPython && typeof nargs === 'number' && nargs > 1 && words.length !== nargs) {
    return [refuse('wrong-count', argument, { count: nargs })];
  }
  if (asPython && words.length < arityOf(argument)[0]) return [refuse('missing-value', argument)];
  return words.flatMap((word) =>
    separator !== undefined && word.includes(separator)
      ? refuse('holds-separator', argument, { word: quoted(word), separator: quoted(separator) })
      : (checkValue(argument, word, asPython) ?? []),
  );
}
