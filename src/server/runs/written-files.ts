// Finds the files that a run has written. No portable call tells which process wrote a file, so this goes by time.
import type { Stats } from 'node:fs';
import { lstat, readdir, realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { isTempFolderName } from '../files/temp-folders.js';
import type { NamedPath } from './named-paths.js';

export interface WrittenFile {
  /** The real path, with links resolved. */
  readonly path: string;
  readonly size: number;
}

/** A folder to search. If it is not `deep`, only the subfolders that the run has created are searched too. */
interface SearchedFolder {
  readonly path: string;
  readonly deep: boolean;
}

/** A working folder may be someone's whole home, so the search ends after this many entries or milliseconds. */
const MAX_SCANNED_FILES = 20_000;
const MAX_SCAN_TIME = 1500;
const BATCH_SIZE = 200;

/** Caches, installed packages and the files of other applications, which change by themselves. */
const SKIPPED_FOLDER = /^(?:\..*|__pycache__|node_modules|site-packages|AppData|Library)$/;
const SYSTEM_FOLDER = /^\/(?:proc|sys|dev|run)(?:\/|$)/;

const byPath = (a: WrittenFile, b: WrittenFile): number => a.path.localeCompare(b.path, 'en', { numeric: true });

/** The real path and the state of whatever a path leads to. */
async function inspect(path: string): Promise<{ real: string; stats: Stats } | undefined> {
  try {
    const real = await realpath(path);
    return SYSTEM_FOLDER.test(real) ? undefined : { real, stats: await lstat(real) };
  } catch {
    return undefined;
  }
}

/** Searches breadth first, but takes a folder that has just changed before the others. It follows no links. */
async function findChanged(roots: readonly SearchedFolder[], since: number): Promise<WrittenFile[]> {
  const found: WrittenFile[] = [];
  const queue = [...roots];
  const searched = new Map<string, boolean>();
  const deadline = Date.now() + MAX_SCAN_TIME;
  let budget = MAX_SCANNED_FILES;
  const hasBudget = (): boolean => budget > 0 && Date.now() < deadline;
  const visit = async (name: string, folder: SearchedFolder): Promise<void> => {
    const path = join(folder.path, name);
    const stats = await lstat(path);
    // The change time is used, since a program that copies or unpacks a file may give it an old modification time.
    const isChanged = stats.ctimeMs >= since;
    const isNew = stats.birthtimeMs >= since;
    if (stats.isFile() && isChanged && (isNew || !name.startsWith('.'))) found.push({ path, size: stats.size });
    if (!stats.isDirectory() || SKIPPED_FOLDER.test(name) || isTempFolderName(name)) return;
    if (folder.deep || isNew) queue[isChanged ? 'unshift' : 'push']({ path, deep: true });
  };
  for (let folder; hasBudget() && (folder = queue.shift());) {
    const current = folder;
    const wasDeep = searched.get(current.path);
    if (wasDeep === true || wasDeep === current.deep || SYSTEM_FOLDER.test(current.path)) continue;
    searched.set(current.path, current.deep);
    const names = await readdir(current.path).catch(() => []);
    for (let at = 0; at < names.length && hasBudget(); at += BATCH_SIZE) {
      const batch = names.slice(at, at + BATCH_SIZE);
      budget -= batch.length;
      await Promise.allSettled(batch.map((name) => visit(name, current)));
    }
  }
  return found.sort(byPath);
}

/** Every file in a folder and its subfolders. */
export async function filesIn(folder: string): Promise<WrittenFile[]> {
  const found = await inspect(folder);
  return found ? findChanged([{ path: found.real, deep: true }], 0) : [];
}

/**
 * Call this before a run. It returns a function that lists the files written since: first those that the command names,
 * then those in the folders that it names, next to its files, and in the working folder. `since` must come from the
 * file system's clock, which lags behind `Date.now()`.
 */
export async function watchFiles(
  paths: readonly NamedPath[],
  cwd: string,
  since: number,
): Promise<() => Promise<WrittenFile[]>> {
  const inspectAll = (): Promise<Awaited<ReturnType<typeof inspect>>[]> =>
    Promise.all(paths.map(({ path }) => inspect(path)));
  // A named file is compared with its earlier state, which also works on a network drive with another clock.
  const stampOf = (stats: Stats | undefined): string =>
    [stats?.ino, stats?.size, stats?.mtimeMs, stats?.ctimeMs].join();
  const before = await inspectAll();
  return async () => {
    const named: WrittenFile[] = [];
    const folders: SearchedFolder[] = [];
    const parents: SearchedFolder[] = [];
    for (const [at, now] of (await inspectAll()).entries()) {
      const { field, path = cwd } = paths[at] ?? {};
      const hasChanged = stampOf(now?.stats) !== stampOf(before[at]?.stats);
      if (now?.stats.isDirectory()) {
        if (field ?? hasChanged) folders.push({ path: now.real, deep: true });
        continue;
      }
      if (now?.stats.isFile() && hasChanged) named.push({ path: now.real, size: now.stats.size });
      // Many programs write their result next to their input, or add an extension to the name of their output.
      const parent = (field ?? now) && (await inspect(dirname(path)));
      if (parent) parents.push({ path: parent.real, deep: false });
    }
    const others = await findChanged([...folders, ...parents, { path: cwd, deep: true }], since);
    return [...new Map([...named, ...others].map((file) => [file.path, file])).values()];
  };
}
