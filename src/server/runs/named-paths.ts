import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Occurrence } from '../../argv/occurrence.js';
import { pathFieldOf, type PathField } from '../../form/paths.js';
import type { Argument } from '../../model/argument.js';
import { scopesOf } from '../../model/spec-index.js';
import type { Spec } from '../../model/spec.js';
import { isArgument } from '../../model/targets.js';
import type { PathReport } from '../../run/protocol.js';
import { codeOf } from '../serve-error.js';

/** A value that may name a path. */
export interface NamedPath {
  readonly argument: Argument;
  /** It is `undefined` if the argument is not known to be a path. */
  readonly field: PathField | undefined;
  readonly word: string;
  /** The word as an absolute path. */
  readonly path: string;
  readonly isDefault: boolean;
}

const MAX_NAMED_PATHS = 1000;

/** These name a standard stream, a URL or a file on another machine. */
const NOT_LOCAL = /^-$|^[\w@.+-]{2,}:/;

/** The values in a command line, and the defaults of the arguments that it leaves out. Known paths come first. */
export function namedPaths(spec: Spec, occurrences: readonly Occurrence[], cwd: string): NamedPath[] {
  const named = (argument: Argument, words: readonly unknown[], isDefault: boolean): NamedPath[] => {
    const field = pathFieldOf(argument);
    return words.flatMap((word) =>
      typeof word === 'string' && word ? { argument, field, word, isDefault, path: resolve(cwd, word) } : [],
    );
  };
  const used = new Set<unknown>([spec, ...occurrences.map(({ target }) => target)]);
  const given = occurrences.flatMap(({ target, words }) => (isArgument(target) ? named(target, words, false) : []));
  const defaults = scopesOf(spec)
    .flatMap((scope) => (used.has(scope) ? (scope.arguments ?? []) : []))
    .flatMap((argument) => (used.has(argument) ? [] : named(argument, [argument.default], true)));
  const rank = ({ field }: NamedPath): number => (field?.access === 'write' ? 0 : field ? 1 : 2);
  return [...given, ...defaults].sort((a, b) => rank(a) - rank(b)).slice(0, MAX_NAMED_PATHS);
}

/** Finds the inputs that do not exist, and the files that a run would replace. */
export async function checkPaths(paths: readonly NamedPath[]): Promise<PathReport> {
  const missing: PathReport['missing'][number][] = [];
  const replaced = new Set<string>();
  for (const { argument, field, word, path, isDefault } of paths) {
    if (!field?.access || NOT_LOCAL.test(word)) continue;
    try {
      const stats = await stat(path);
      const isReplaced = field.kind === 'output' && !argument.fileMode?.includes('a');
      if (isReplaced && stats.isFile() && stats.size > 0) replaced.add(path);
    } catch (error) {
      // A program often has a default that need not exist, such as its configuration file.
      const isInput = field.access === 'read' && !isDefault && (!field.mayBeText || /[\\/]|\.\w+$/.test(word));
      const isMissing = ['ENOENT', 'ENOTDIR'].includes(codeOf(error) ?? '');
      if (isInput && isMissing) missing.push({ dest: argument.dest, path, isFolder: field.kind === 'dir' });
    }
  }
  return { missing, replaced: [...replaced] };
}
