import type { Argument } from '../../model/argument.js';
import type { Json } from '../../model/json.js';
import type { Scope } from '../../model/spec.js';
import { isArgument, isInformational, isNegativeFlag, isOption, takesList, takesValue } from '../../model/targets.js';
import { numberOf } from '../check-value.js';
import type { Occurrence } from '../occurrence.js';

/** The values of one parser. */
export type Namespace = Map<string, Json>;

/** Converts a word to the argument's type. An integer too large for a JavaScript number stays a string. */
export function convert({ type }: Argument, word: string): Json {
  const number = type === 'int' || type === 'float' ? numberOf(word, type) : undefined;
  return number === undefined || (type === 'int' && !Number.isSafeInteger(number)) ? word : number;
}

/** argparse converts a string default or const with the argument's type, as if it had been given. */
function convertText(argument: Argument, value: Json): Json {
  if (typeof value !== 'string') return value;
  if (argument.separator === undefined) return convert(argument, value);
  return value ? value.split(argument.separator).map((word) => convert(argument, word)) : [];
}

/** The declared default, or `undefined` if the argument has no key until it is given. */
export function declaredDefault(argument: Argument): Json | undefined {
  const { action, opaqueDefault, suppressDefault } = argument;
  if (suppressDefault || isInformational(argument)) return undefined;
  if (argument.default !== undefined) return argument.default;
  return opaqueDefault ?? (action === 'store_true' ? false : action === 'store_false' ? true : null);
}

/** The value that one occurrence passes to its action. `fallback` is the argument's default. */
export function valueOfOccurrence(
  argument: Argument,
  { words, spelling = '' }: Omit<Occurrence, 'target'>,
  fallback?: Json,
): Json | undefined {
  const { action, nargs } = argument;
  const constant = argument.opaqueConst ?? argument.const;
  if (action === 'boolean_optional') return !isNegativeFlag(spelling);
  if (action === 'store_true' || action === 'store_false') return action === 'store_true';
  if (!takesValue(argument)) return constant ?? (nargs === 0 ? true : null);
  if (words.length === 0 && nargs === '?') {
    const value = isOption(argument) ? (constant ?? null) : fallback;
    return value && convertText(argument, value);
  }
  if (words.length === 0 && nargs === '*' && !isOption(argument) && fallback !== null) {
    return fallback && argument.separator ? convertText(argument, fallback) : fallback;
  }
  const values = words.map((word) => convert(argument, word));
  return takesList(argument) ? values : values[0];
}

/** Applies one parser's occurrences in order, as argparse's actions do. */
export function namespaceOf(scope: Scope, occurrences: readonly Occurrence[], defaultOf = declaredDefault): Namespace {
  const { arguments: all = [], commandDest, defaults = {} } = scope;
  const values: Namespace = new Map();
  const start = (key: string | undefined, value: Json | undefined): void => {
    if (key !== undefined && value !== undefined && !values.has(key)) values.set(key, value);
  };
  for (const argument of all) start(argument.dest, defaultOf(argument));
  for (const [key, value] of Object.entries(defaults)) start(key, value);
  start(commandDest, null);

  // A list is copied once, so that the Spec's default stays as it is and adding stays cheap.
  const ownLists = new Set<Json>();
  const seen = new Set<Argument>();
  for (const occurrence of occurrences) {
    const { target } = occurrence;
    if (!isArgument(target)) {
      if (commandDest !== undefined) values.set(commandDest, occurrence.spelling ?? target.name);
      continue;
    }
    seen.add(target);
    const { action, dest } = target;
    const old = values.get(dest);
    const value = valueOfOccurrence(target, occurrence, occurrence.words.length > 0 ? null : defaultOf(target));
    if (value === undefined) continue;
    if (action === 'count') values.set(dest, Number(old ?? 0) + 1);
    else if (action === 'append' || action === 'append_const' || action === 'extend') {
      const list = !Array.isArray(old) ? [] : ownLists.has(old) ? old : target.replacesDefault ? [] : [...old];
      for (const item of action === 'extend' ? itemsOf(value) : [value]) list.push(item);
      ownLists.add(list);
      values.set(dest, list);
    } else values.set(dest, value);
  }
  for (const argument of all) {
    const value = defaultOf(argument);
    const isUntouched = typeof value === 'string' && !seen.has(argument) && values.get(argument.dest) === value;
    if (isUntouched && argument.opaqueDefault === undefined) values.set(argument.dest, convertText(argument, value));
  }
  return values;
}

/** As in Python, `extend` splits a single string into its characters. */
const itemsOf = (value: Json): Json[] =>
  Array.isArray(value) ? value : typeof value === 'string' ? Array.from(value) : [value];
