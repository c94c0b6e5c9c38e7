// Temporary folders are named after the process that owns them, so that a later server can remove what a crash left.
import { createHash } from 'node:crypto';
import { mkdtempSync, realpathSync } from 'node:fs';
import { lstat, readdir, rm } from 'node:fs/promises';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../serve-error.js';

/** Containers and cluster nodes may share a temporary folder, but not their process ids. */
const HOST = createHash('sha256').update(hostname()).digest('hex').slice(0, 6);
const NAME = new RegExp(`^cli-form-([a-z]+)-${HOST}-(\\d+)-\\w{6}$`);

/** Creates a private folder, and returns its real path. `purpose` is one word in lower case. */
export function createTempFolder(purpose: string, parent = tmpdir()): string {
  return realpathSync(mkdtempSync(join(parent, `cli-form-${purpose}-${HOST}-${process.pid}-`)));
}

/** Whether a name is that of a temporary folder of any server on this machine. */
export const isTempFolderName = (name: string): boolean => NAME.test(name);

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Removes this user's temporary folders whose process has ended, except those that `mustKeep` names. */
export async function removeAbandonedFolders(
  mustKeep: (purpose: string, folder: string) => Promise<boolean>,
): Promise<void> {
  const removeIfAbandoned = async (name: string): Promise<void> => {
    const [, purpose, pid] = NAME.exec(name) ?? [];
    if (purpose === undefined || isAlive(Number(pid))) return;
    const folder = join(tmpdir(), name);
    const stats = await lstat(folder);
    const isOurs = stats.isDirectory() && stats.uid === (process.getuid?.() ?? stats.uid);
    if (isOurs && !(await mustKeep(purpose, folder))) await rm(folder, { recursive: true, force: true });
  };
  await Promise.allSettled((await readdir(tmpdir()).catch(() => [])).map(removeIfAbandoned));
}
