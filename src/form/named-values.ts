import type { Occurrence } from '../argv/occurrence.js';
import type { Argument } from '../model/argument.js';
import { scopesOf } from '../model/spec-index.js';
import type { Spec } from '../model/spec.js';
import { isArgument } from '../model/targets.js';
import { pathFieldOf, type PathField } from './paths.js';

/** A value that may name a path. */
export interface NamedValue {
  readonly argument: Argument;
  /** It is `undefined` if the argument is not known to be a path. */
  readonly field: PathField | undefined;
  readonly word: string;
  readonly isDefault: boolean;
}

const MAX_NAMED_VALUES = 1000;

/** These name a standard stream, a URL or a file on another machine. */
export const NOT_LOCAL = /^-$|^[\w@.+-]{2,}:/;

/** The values in a command line, and the defaults of the arguments that it leaves out. Known paths come first. */
export function namedValues(spec: Spec, occurrences: readonly Occurrence[]): NamedValue[] {
  const named = (argument: Argument, words: readonly unknown[], isDefault: boolean): NamedValue[] => {
    const field = pathFieldOf(argument);
    return words.flatMap((word) => (typeof word === 'string' && word ? { argument, field, word, isDefault } : []));
  };
  const used = new Set<unknown>([spec, ...occurrences.map(({ target }) => target)]);
  const given = occurrences.flatMap(({ target, words }) => (isArgument(target) ? named(target, words, false) : []));
  const defaults = scopesOf(spec)
    .flatMap((scope) => (used.has(scope) ? (scope.arguments ?? []) : []))
    .flatMap((argument) => (used.has(argument) ? [] : named(argument, [argument.default], true)));
  const rank = ({ field }: NamedValue): number => (field?.access === 'write' ? 0 : field ? 1 : 2);
  return [...given, ...defaults].sort((a, b) => rank(a) - rank(b)).slice(0, MAX_NAMED_VALUES);
}

/** Whether the value names an input. A program often has a default that need not exist, such as its configuration file. */
export function mustExist({ field, word, isDefault }: NamedValue): boolean {
  return (
    field?.access === 'read' && !isDefault && !NOT_LOCAL.test(word) && (!field.mayBeText || /[\\/]|\.\w+$/.test(word))
  );
}
