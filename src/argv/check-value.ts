import type { Argument, ValueType } from '../model/argument.js';
import { asText } from '../model/json.js';
import { listed, quoted } from '../model/template.js';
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

const isFloat = (word: string): boolean => /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(word);

const TYPE_CHECKS: Partial<Record<ValueType, [RefusalKind, (word: string) => boolean]>> = {
  int: ['not-int', (word) => /^[-+]?\d+$/.test(word)],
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

/** Why the word is no value for the argument, by what is declared about it. */
export function checkValue(argument: Argument, word: string): Refusal | undefined {
  const { type, choices, range, accept, guessed } = argument;
  if (guessed || !(type ?? choices ?? range ?? accept)) return undefined;
  const fault = (kind: RefusalKind, more = {}): Refusal => refuse(kind, argument, { word: quoted(word), ...more });

  const [kind, passes] = (type && TYPE_CHECKS[type]) ?? [];
  if (kind && !passes?.(word)) return fault(kind);
  const isNumeric = type === 'int' || type === 'float';
  if (choices && !choices.some((choice) => asText(choice) === word || (isNumeric && Number(choice) === Number(word)))) {
    const names = choices.map(asText);
    return fault('not-a-choice', { candidates: listed(names), ...suggestion(word, names) });
  }
  if (range && !isFloat(word)) return fault('not-float');
  if (range?.min !== undefined && Number(word) < range.min) return fault('below-range', { min: range.min });
  if (range?.max !== undefined && Number(word) > range.max) return fault('above-range', { max: range.max });
  if (accept && !hasExtension(word, accept)) return fault('wrong-extension', { candidates: listed(accept) });
  return undefined;
}
