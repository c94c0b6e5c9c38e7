import { declaredDefault } from '../../argv/argparse/namespace.js';
import { absentValue, isCounted, isList, takesSeveralWords } from '../../argv/pattern/values.js';
import type { Argument } from '../../model/argument.js';
import { asText, type Json } from '../../model/json.js';
import type { Target } from '../../model/spec.js';
import { isCommand, isOption, takesList, takesValue } from '../../model/targets.js';
import { keyCode, quoted } from '../emit/javascript-literal.js';
import { hasPlaceholder } from '../plan/placeholders.js';
import { numberTypeOf } from '../plan/value-rules.js';

/** A TypeScript type, as the members of a union. */
export type UnionType = readonly string[];

export function union(...types: UnionType[]): UnionType {
  const all = new Set(types.flat());
  if (all.has('true') && all.has('false')) all.add('boolean');
  const wider = (member: string): string | undefined => {
    if (member === '[]') return [...all].find((other) => other.endsWith('[]') && other !== '[]');
    if (member.endsWith(']')) return undefined;
    return /^['"]/.test(member)
      ? 'string'
      : /^-?\d/.test(member)
        ? 'number'
        : /^(true|false)$/.test(member)
          ? 'boolean'
          : undefined;
  };
  const members = [...all].filter((member) => !all.has(wider(member) ?? ''));
  return [...members.filter((member) => member !== 'null'), ...members.filter((member) => member === 'null')];
}

export const typeCode = (type: UnionType): string => type.join(' | ') || 'never';

const listOf = (item: UnionType): UnionType => [item.length > 1 ? `(${typeCode(item)})[]` : `${typeCode(item)}[]`];

export function typeOfValue(value: Json): UnionType {
  if (typeof value === 'string') return [hasPlaceholder(value) ? 'string' : quoted(value)];
  if (typeof value !== 'object' || value === null) return [String(value)];
  if (Array.isArray(value)) return value.length > 0 ? listOf(union(...value.map(typeOfValue))) : ['[]'];
  const members = Object.entries(value).map(([key, item]) => `${keyCode(key)}: ${typeCode(typeOfValue(item))}`);
  return [`{ ${members.join('; ')} }`];
}

/** A value as the program receives it. It is a number if `converts` is set and the argument is numeric. */
function converted(argument: Argument, value: Json, converts: boolean): Json {
  if (Array.isArray(value)) return value.map((item) => converted(argument, item, converts));
  const isNumber =
    converts && numberTypeOf(argument) && typeof value === 'string' && value.trim() && Number.isFinite(Number(value));
  return isNumber ? Number(value) : value;
}

function wordType(argument: Argument, converts: boolean): UnionType {
  const { choices, guessed, customType, nargs } = argument;
  const isNumeric = numberTypeOf(argument) !== undefined;
  // An unconverted number cannot be typed by its choices, since "01" is accepted for the choice 1.
  const isListed = choices && !guessed && customType === undefined && nargs !== '...' && (converts || !isNumeric);
  if (isListed) return union(...choices.map((choice) => typeOfValue(converted(argument, asText(choice), converts))));
  return [converts && isNumeric ? 'number' : 'string'];
}

/** The type of a list that starts with the items of `start` and has items of the type `added` appended. */
const grownList = (added: UnionType, start: Json | undefined): UnionType =>
  listOf(union(added, ...(Array.isArray(start) ? start.map(typeOfValue) : [])));

/** The type of a target's entry in docopt's dictionary, when it is given and when it is absent. */
export function dictionaryTypes(target: Target, converts: boolean): { given: UnionType; absent: UnionType } {
  const fallback = isCommand(target) ? absentValue(target) : converted(target, absentValue(target), converts);
  const absent = typeOfValue(fallback);
  if (isCounted(target)) return { given: ['number'], absent };
  if (isCommand(target)) return { given: ['true'], absent };
  if (!takesValue(target)) return { given: [target.action === 'boolean_optional' ? 'boolean' : 'true'], absent };
  const word = wordType(target, converts);
  const bare = target.nargs === '?' ? typeOfValue(target.const === undefined ? true : target.const) : [];
  const one =
    target.nargs !== undefined && takesSeveralWords(target) && target.action !== 'extend'
      ? listOf(word)
      : union(word, bare);
  if (!isList(target)) return { given: one, absent };
  const list = grownList(one, fallback);
  return { given: list, absent: Array.isArray(fallback) && fallback.length > 0 ? list : absent };
}

/** The type of an argument's attribute, when it is given and when it is absent. An empty type means no attribute. */
export function namespaceTypes(argument: Argument): { given: UnionType; absent: UnionType } {
  const { action, nargs, separator, implied = [] } = argument;
  const declared = declaredDefault(argument);
  const isOpaque = argument.opaqueDefault !== undefined;
  const split =
    typeof declared === 'string' && separator !== undefined ? declared.split(separator).filter(Boolean) : declared;
  const fallback =
    split === undefined || isOpaque || Array.isArray(declared) ? split : converted(argument, split, true);
  const isEmptyList = !isOption(argument) && (nargs === '...' || (nargs === '*' && fallback === null));
  const absent = union(
    isEmptyList ? ['[]'] : fallback === undefined ? [] : typeOfValue(fallback),
    ...implied.map(({ value }) => typeOfValue(converted(argument, value, true))),
  );
  const constant = argument.opaqueConst ?? argument.const;
  const word = wordType(argument, true);
  const occurrenceType = (): UnionType => {
    if (!takesValue(argument)) return typeOfValue(constant ?? (nargs === 0 ? true : null));
    if (!takesList(argument))
      return union(
        word,
        nargs === '?' && isOption(argument) ? typeOfValue(converted(argument, constant ?? null, true)) : [],
      );
    return typeof nargs === 'number' && nargs < 9
      ? [`[${Array.from({ length: nargs }, () => typeCode(word)).join(', ')}]`]
      : grownList(word, action === 'store' ? fallback : []);
  };
  const known: Partial<Record<Argument['action'], UnionType>> = {
    ...{ store_true: ['true'], store_false: ['false'], boolean_optional: ['boolean'], count: ['number'] },
    ...{
      append: grownList(occurrenceType(), fallback),
      append_const: grownList(occurrenceType(), fallback),
      extend: grownList(word, fallback),
    },
  };
  const given = known[action] ?? occurrenceType();
  const isCovered = Array.isArray(fallback) && implied.length === 0 && given.every((member) => member.endsWith('[]'));
  return { given, absent: isCovered ? given : absent };
}
