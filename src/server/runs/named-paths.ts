import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Occurrence } from '../../argv/occurrence.js';
import { mustExist, namedValues, NOT_LOCAL, type NamedValue } from '../../form/named-values.js';
import type { Spec } from '../../model/spec.js';
import type { PathReport } from '../../run/protocol.js';
import { codeOf } from '../serve-error.js';

export interface NamedPath extends NamedValue {
  /** The word as an absolute path. */
  readonly path: string;
}

export function namedPaths(spec: Spec, occurrences: readonly Occurrence[], cwd: string): NamedPath[] {
  return namedValues(spec, occurrences).map((named) => ({ ...named, path: resolve(cwd, named.word) }));
}

/** Finds the inputs that do not exist, and the files that a run would replace. */
export async function checkPaths(paths: readonly NamedPath[]): Promise<PathReport> {
  const missing: PathReport['missing'][number][] = [];
  const replaced = new Set<string>();
  for (const named of paths) {
    const { argument, field, word, path } = named;
    if (!field?.access || NOT_LOCAL.test(word)) continue;
    try {
      const stats = await stat(path);
      const isReplaced = field.kind === 'output' && !argument.fileMode?.includes('a');
      if (isReplaced && stats.isFile() && stats.size > 0) replaced.add(path);
    } catch (error) {
      const isMissing = ['ENOENT', 'ENOTDIR'].includes(codeOf(error) ?? '');
      if (mustExist(named) && isMissing) missing.push({ dest: argument.dest, path, isFolder: field.kind === 'dir' });
    }
  }
  return { missing, replaced: [...replaced] };
}
