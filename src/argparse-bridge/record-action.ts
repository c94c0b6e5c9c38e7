import type { Action } from '../model/argument.js';
import { isRecord, type Json } from '../model/json.js';
import { isNegativeFlag } from '../model/targets.js';
import { ACTIONS } from '../model/vocabulary.js';
import { SUPPRESS, type ActionInternals, type ParserInternals } from './internals.js';
import type { ActionRecord } from './parser-record.js';
import { omitUnset } from './omit-empty.js';

const MAX_JSON_DEPTH = 100;

/** Whether JSON can hold the value without changing it. */
export function isJson(value: unknown, depth = 0): value is Json {
  if (typeof value !== 'object')
    return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
  if (value === null) return true;
  const isPlain = Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value) as null);
  return isPlain && depth < MAX_JSON_DEPTH && Object.values(value).every((item) => isJson(item, depth + 1));
}

const STREAMS = ['<stdin>', '<stdout>', '<stderr>'];

/** The text that the Spec shows for a value that JSON cannot hold. */
export function displayName(value: unknown): string {
  if (typeof value === 'function') return value.name || '<function>';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Date || value instanceof RegExp || value instanceof URL) return value.toString();
  const stream = 'fd' in value && typeof value.fd === 'number' ? STREAMS[value.fd] : undefined;
  return stream ?? `<${classOf(value) || 'object'}>`;
}

const classOf = (value: object): string => (typeof value.constructor === 'function' ? value.constructor.name : '');

/** The built-in action that this one is or extends. Prototypes are compared, since a minifier renames classes. */
function kindOf(
  parser: ParserInternals,
  action: ActionInternals,
): Pick<ActionRecord, 'action' | 'customAction' | 'nargs'> {
  const builtIn = new Map<unknown, Action>(ACTIONS.map((name) => [parser._registries.action[name]?.prototype, name]));
  const own = Object.getPrototypeOf(action) as object;
  const customAction = classOf(own) || '<action>';
  for (let prototype: unknown = own; prototype; prototype = Object.getPrototypeOf(prototype)) {
    const name = builtIn.get(prototype);
    if (name) return { action: name, ...(prototype !== own && { customAction }) };
  }
  // BooleanOptionalAction is not registered. Only it defines `format_usage` and has both forms of each flag.
  const flags = action.option_strings;
  const writesUsage = (prototype: unknown): boolean => isRecord(prototype) && Object.hasOwn(prototype, 'format_usage');
  const hasBothForms = flags.every(
    (flag) => !flag.startsWith('--') || isNegativeFlag(flag) || flags.includes(`--no-${flag.slice(2)}`),
  );
  if (action.nargs === 0 && hasBothForms && writesUsage(own)) return { action: 'boolean_optional' };
  if (action.nargs === 0 && hasBothForms && flags.some(isNegativeFlag))
    return { action: 'boolean_optional', customAction };
  return { action: 'store', customAction, ...(action.nargs === 0 && { nargs: 0 }) };
}

function typeOf(type: unknown): Pick<ActionRecord, 'type' | 'customType' | 'fileMode'> {
  if (type === undefined || type === null) return {};
  if (type === 'int' || type === 'float' || type === 'str') return { type };
  if (type === String) return { type: 'str' };
  if (typeof type === 'function' && '_flags' in type && typeof type._flags === 'string') {
    return { type: type._flags.includes('r') ? 'file' : 'output', fileMode: type._flags };
  }
  return { customType: displayName(type) };
}

function choicesOf(choices: unknown): Json[] | undefined {
  if (choices === undefined || choices === null) return undefined;
  const all = Symbol.iterator in Object(choices) ? Array.from(choices as Iterable<unknown>) : Object.keys(choices);
  return all.map((choice) => (isJson(choice) ? choice : displayName(choice)));
}

function defaultOf(
  action: Action | undefined,
  value: unknown,
): Pick<ActionRecord, 'default' | 'opaqueDefault' | 'suppressDefault'> {
  if (action === 'help' || action === 'version') return {};
  if (value === SUPPRESS) return { suppressDefault: true };
  if (value === undefined) return action === 'store_true' || action === 'store_false' ? { default: null } : {};
  return isJson(value) ? { default: value } : { opaqueDefault: displayName(value) };
}

/** Describes one action of a parser of the npm package. */
export function recordAction(parser: ParserInternals, source: ActionInternals): ActionRecord {
  const { option_strings: flags, dest, nargs, help, metavar, required, deprecated } = source;
  const kind = kindOf(parser, source);
  const { action } = kind;
  const isSwitch = action === 'store_true' || action === 'store_false';
  const constant = action === 'version' ? (source.version ?? parser.version) : isSwitch ? undefined : source.const;
  return {
    ...omitUnset({
      flags: [...flags],
      dest: dest === SUPPRESS ? undefined : dest,
      nargs: nargs === 0 || nargs === SUPPRESS || nargs === 'A...' ? undefined : nargs,
      required: required && flags.length > 0,
      deprecated,
      hidden: help === SUPPRESS,
      help: help === SUPPRESS ? undefined : help,
      metavar,
    }),
    ...kind,
    ...(nargs === 'A...' && { nargs: '...' }),
    ...(constant !== undefined && (isJson(constant) ? { const: constant } : { opaqueConst: displayName(constant) })),
    ...defaultOf(action, source.default),
    ...typeOf(source.type),
    ...(source.choices !== undefined && { choices: choicesOf(source.choices) }),
  };
}
