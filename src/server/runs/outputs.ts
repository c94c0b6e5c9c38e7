import { readdir, realpath, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Occurrence } from '../../argv/occurrence.js';
import { widgetOf } from '../../form/infer.js';
import type { Argument } from '../../model/argument.js';
import { scopesOf } from '../../model/spec-index.js';
import type { Spec } from '../../model/spec.js';
import { isArgument } from '../../model/targets.js';

/** A path that a run may write to. */
export interface WatchedPath {
  readonly path: string;
  /** Whether the argument is known to be a path. Otherwise only a newly created file counts. */
  readonly isPath: boolean;
  /** Whether to scan its contents, if it is a folder. */
  readonly isDeep: boolean;
}

export interface WrittenFile {
  /** The real path, with links resolved. */
  readonly path: string;
  readonly size: number;
}

interface FileSnapshot extends WrittenFile {
  /** Changes with each write. */
  readonly stamp: string;
  readonly changedAt: number;
  readonly isPath: boolean;
}

const MAX_WATCHED = 200;
const MAX_SCANNED_FILES = 5000;
const MAX_DEPTH = 3;
/** The resolution of file times on FAT, in milliseconds. */
const COARSEST_FILE_TIME = 2000;

export const wholeFolder = (path: string): WatchedPath => ({ path, isPath: true, isDeep: true });

/** The paths to watch: the values in a command line, and the defaults of the arguments that it leaves out. */
export function watchedPaths(spec: Spec, occurrences: readonly Occurrence[], cwd: string): WatchedPath[] {
  const watched = (argument: Argument, word: string): WatchedPath => {
    const widget = widgetOf(argument);
    const isDeep =
      widget === 'dir' || widget === 'output' || /(?<![a-z])(?:out|output|dest)(?![a-z])/i.test(argument.dest);
    return { path: resolve(cwd, word), isDeep, isPath: isDeep || widget === 'file' };
  };
  const used = new Set(occurrences.map(({ target }) => target));
  const given = occurrences.flatMap(({ target, words }) =>
    isArgument(target) ? words.filter(Boolean).map((word) => watched(target, word)) : [],
  );
  const defaults = scopesOf(spec)
    .flatMap((scope) => (scope === spec || used.has(scope as Occurrence['target']) ? (scope.arguments ?? []) : []))
    .flatMap((argument) =>
      !used.has(argument) && typeof argument.default === 'string' && argument.default
        ? watched(argument, argument.default)
        : [],
    );
  return [...given, ...defaults].sort((a, b) => Number(b.isDeep) - Number(a.isDeep)).slice(0, MAX_WATCHED);
}

async function takeSnapshots(watched: readonly WatchedPath[]): Promise<Map<string, FileSnapshot>> {
  const snapshots = new Map<string, FileSnapshot>();
  let budget = MAX_SCANNED_FILES;
  const visit = async (path: string, about: WatchedPath, depth: number): Promise<void> => {
    const found = await stat(path, { bigint: true });
    if (found.isFile()) {
      const stamp = `${found.ino} ${found.size} ${found.mtimeNs} ${found.ctimeNs}`;
      const isPath = about.isPath || !!snapshots.get(path)?.isPath;
      snapshots.set(path, { path, size: Number(found.size), stamp, changedAt: Number(found.ctimeMs), isPath });
    }
    if (!found.isDirectory() || !about.isDeep || depth >= MAX_DEPTH) return;
    const items = (await readdir(path, { withFileTypes: true })).filter(
      (item) => !item.isSymbolicLink() && !item.name.startsWith('.'),
    );
    if (items.length > budget) return;
    budget -= items.length;
    await Promise.allSettled(items.map(({ name }) => visit(join(path, name), about, depth + 1)));
  };
  await Promise.allSettled(watched.map(async (about) => visit(await realpath(about.path), about, 0)));
  return snapshots;
}

const byPath = (a: WrittenFile, b: WrittenFile): number => a.path.localeCompare(b.path, 'en', { numeric: true });

/** Every file in a folder and its subfolders. */
export async function filesIn(folder: string): Promise<WrittenFile[]> {
  return [...(await takeSnapshots([wholeFolder(folder)])).values()].sort(byPath);
}

/**
 * Takes a snapshot of the paths, and returns a function that lists the files written since. `offeredBefore` says
 * whether an earlier run created a file, which then also counts when it changes.
 */
export async function watchOutputs(
  watched: readonly WatchedPath[],
  offeredBefore: (path: string) => boolean,
): Promise<() => Promise<WrittenFile[]>> {
  const startedAt = Date.now() - COARSEST_FILE_TIME;
  const before = await takeSnapshots(watched);
  const isWritten = ({ path, stamp, changedAt, isPath }: FileSnapshot): boolean => {
    const old = before.get(path);
    // Old files can be missing from the first snapshot: behind a new link, or in a folder that was too large to scan.
    return old ? old.stamp !== stamp && (isPath || offeredBefore(path)) : changedAt >= startedAt;
  };
  return async () => [...(await takeSnapshots(watched)).values()].filter(isWritten).sort(byPath);
}
