// Guesses widgets and suggestions from a field's name, default and help. A guess never rejects a value.
import type { Argument } from '../model/argument.js';
import { asText } from '../model/json.js';
import { memoize } from '../model/memoize.js';
import type { Widget } from '../model/presentation.js';
import { takesValue } from '../model/targets.js';
import { guessPathWidget } from './infer-path.js';
import { asWords, namesOf, placeholderOf } from './name-words.js';

const SECRET = /\b(?:pass(?:word|wd|phrase)|secret|(?:api|secret|access|auth) ?(?:key|token)|token)$/;
const COUNTED_TOKEN = /\b(?:max|min|num|per|start|end|stop|page|next|eos|bos|pad|unk) token$/;

export const isSecret = memoize((argument: Argument): boolean => {
  if (!takesValue(argument)) return false;
  if (argument.secret !== undefined) return argument.secret;
  if (argument.type === 'password' || argument.widget === 'password') return true;
  if (argument.choices ?? (argument.type && argument.type !== 'str')) return false;
  const names = [...namesOf(argument), asWords(placeholderOf(argument))];
  return names.some((name) => SECRET.test(name) && !COUNTED_TOKEN.test(name));
});

const BY_TYPE: Partial<Record<string, Widget>> = {
  int: 'integer',
  float: 'decimal',
  text: 'textarea',
  file: 'file',
  dir: 'dir',
  output: 'output',
  date: 'date',
  time: 'time',
  color: 'color',
  url: 'url',
  json: 'json',
};

const BY_NAME: readonly [RegExp, Widget][] = [
  [/\b(?:url|uri)s?$/, 'url'],
  [/\bdate$|^yyyy mm dd$/, 'date'],
  [/^hh mm(?: ss)?$/, 'time'],
  [/^(?:n|num|int|integer|count|port)$/, 'integer'],
];

function guessWidget(argument: Argument): Widget {
  const fallback = typeof argument.default === 'object' ? '' : String(argument.default ?? '');
  if (/^#[\da-f]{6}$/i.test(fallback)) return 'color';
  if (/^\d{4}-\d\d-\d\d$/.test(fallback)) return 'date';
  if (/^-?\d+(?:\.\d+)?$/.test(fallback)) return fallback.includes('.') ? 'decimal' : 'integer';
  const placeholder = asWords(placeholderOf(argument));
  const names = namesOf(argument).filter(({ length }) => length > 1);
  const byName = BY_NAME.find(([pattern]) => [placeholder, ...names].some((name) => pattern.test(name)))?.[1];
  return guessPathWidget(argument) ?? byName ?? 'text';
}

const MAX_RADIOS = 5;
const MAX_LISTED = 40;

/** The values that the field is limited to. */
export const choicesOf = memoize(({ choices, guessed }: Argument): string[] =>
  guessed ? [] : (choices ?? []).map(asText),
);

/** The name of a built-in widget, or the tag name of a custom one. */
export const widgetOf = memoize((argument: Argument): string => {
  const { widget, type, range } = argument;
  const { length } = choicesOf(argument);
  if (isSecret(argument)) return 'password';
  if (widget) return widget;
  if (length > 0) return length <= MAX_RADIOS ? 'radios' : length <= MAX_LISTED ? 'dropdown' : 'filterable';
  if (range?.min !== undefined && range.max !== undefined && range.max - range.min <= 1000) return 'slider';
  return BY_TYPE[type ?? ''] ?? (range ? 'decimal' : guessWidget(argument));
});

const WORD = String.raw`["'\x60]?[\w.+-]+["'\x60]?`;
const LISTED = new RegExp(
  String.raw`\b(?:one of|either|(?:choices|values|options)(?: are)?:):? ?[({[]?(${WORD}(?:(?:,? or |, and |, ?| ?\| ?)${WORD})+)`,
  'i',
);

/** Finds values listed as "one of a, b or c" in the help, or as `<a|b>` in the placeholder. */
function listedValues(argument: Argument): string[] {
  const inPlaceholder = /^[<{([]?([\w.-]+(?: ?[|,] ?[\w.-]+)+)[>})\]]?$/.exec(
    placeholderOf(argument).slice(0, 500),
  )?.[1];
  const list = inPlaceholder ?? LISTED.exec(argument.help?.slice(0, 1000) ?? '')?.[1] ?? '';
  return list
    .split(/,? or |, and |[,|]/)
    .map((word) => word.replace(/^[\s"'`]+|[\s"'`.]+$/g, ''))
    .filter(Boolean);
}

export const suggestionsOf = memoize((argument: Argument): NonNullable<Argument['suggestions']> => {
  if (argument.suggestions?.length) return argument.suggestions;
  return (argument.choices?.map(asText) ?? listedValues(argument)).map((value) => ({ value }));
});

/** The options that a list of choices shows. */
export const choiceOptionsOf = (argument: Argument): string[] =>
  argument.choices?.map(asText) ?? suggestionsOf(argument).map(({ value }) => value);
