import { createWriteStream } from 'node:fs';
import { lstat, mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { reasonOf, ServeError } from '../serve-error.js';
import { isInside } from './inside.js';
import { createTempFolder } from './temp-folders.js';
import { safeFileName } from './typed-path.js';

/** The limit for all files dropped on one server. */
const MAX_GIGABYTES = 4;

const PURPOSE = 'dropped';
/** A drop's folder holds the copies in a subfolder, and a file that is written after each copy. */
const COPIES = 'files';
const MARKER = 'copied';

/** Whether a temporary folder is that of a drop, and a program has since written to it. */
export async function holdsResults(purpose: string, folder: string): Promise<boolean> {
  const marker = purpose === PURPOSE ? await lstat(join(folder, MARKER)).catch(() => undefined) : undefined;
  if (!marker) return false;
  for (const name of await readdir(folder, { recursive: true })) {
    const stats = await lstat(join(folder, name));
    if (stats.isFile() && stats.ctimeMs > marker.ctimeMs) return true;
  }
  return false;
}

export interface Upload {
  /** In a dropped folder, it is a path with slashes that starts with the folder's name. A folder's ends with a slash. */
  readonly name: string;
  /** An id that the entries of one dropped folder share. */
  readonly drop: string | undefined;
  /** The request's Content-Length. Node reads nothing beyond it. */
  readonly size: number;
}

/** Dropped files and folders. Each is copied, under its original name, to a private temporary folder. */
export class Uploads {
  readonly #folders = new Map<string | symbol, string>();
  #bytes = 0;

  /** The folder of a dropped file, if this real path is inside one. */
  folderOf(path: string): string | undefined {
    return [...this.#folders.values()].map((folder) => join(folder, COPIES)).find((folder) => isInside(folder, path));
  }

  /** Returns the path of the copy. */
  async add({ name, drop, size }: Upload, content: Readable): Promise<string> {
    if (!(this.#bytes + size <= MAX_GIGABYTES * 2 ** 30)) {
      throw new ServeError(
        `Dropped files are limited to ${MAX_GIGABYTES} GB in total. Choose this one with Browse, which does not copy it.`,
      );
    }
    const key = drop ?? Symbol();
    const parts = drop === undefined ? [name] : name.split('/').filter(Boolean);
    this.#bytes += size;
    try {
      const folder = this.#folders.get(key) ?? createTempFolder(PURPOSE);
      this.#folders.set(key, folder);
      const path = join(folder, COPIES, ...parts.map((part) => safeFileName(part)));
      const isFolder = drop !== undefined && name.endsWith('/');
      await mkdir(isFolder ? path : dirname(path), { recursive: true });
      if (!isFolder) await pipeline(content, createWriteStream(path));
      await writeFile(join(folder, MARKER), name);
      return path;
    } catch (error) {
      this.#bytes -= size;
      const folder = this.#folders.get(key);
      this.#folders.delete(key);
      if (folder) await rm(folder, { recursive: true, force: true });
      throw new ServeError(`${name} cannot be copied: ${reasonOf(error)}.`);
    }
  }

  /** Removes the copies, except in folders that a program has written to. Returns those folders. */
  async remove(): Promise<string[]> {
    const kept: string[] = [];
    for (const folder of this.#folders.values()) {
      if (await holdsResults(PURPOSE, folder).catch(() => true)) kept.push(join(folder, COPIES));
      else await rm(folder, { recursive: true, force: true });
    }
    return kept;
  }
}
