import type { Spec, Values } from '../model/spec.js';
import { commandNames, readArgv } from './read-argv.js';
import { describeRefusal } from './describe-refusal.js';
import type { ArgvError } from './refusal.js';

export type ParseResult =
  | { readonly ok: true; readonly values: Values; readonly commands: string[] }
  | { readonly ok: false; readonly errors: ArgvError[] };

export function isStringArray(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((word) => typeof word === 'string');
}

/** Reads a command line, without the program's name, into the values that the program would get. */
export function parseArgv(spec: Spec, argv: readonly string[]): ParseResult {
  if (!isStringArray(argv)) throw new TypeError('parseArgv takes a list of strings, such as ["--loud", "Ada"].');
  const { refusals, values, occurrences } = readArgv(spec, argv);
  if (refusals.length > 0) return { ok: false, errors: refusals.map(describeRefusal) };
  return { ok: true, values, commands: commandNames(occurrences) };
}
