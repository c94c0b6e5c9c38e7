import { createWriteStream } from 'node:fs';
import { mkdtemp, readdir, realpath, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { reasonOf, ServeError } from '../serve-error.js';
import { isInside } from './inside.js';
import { safeFileName } from './typed-path.js';

/** The limit for all files dropped on one server. */
const MAX_GIGABYTES = 4;

/** Dropped files. Each is copied, under its original name, to a private temporary folder. */
export class Uploads {
  /** The modification time of each copy, by its real path. */
  readonly #copies = new Map<string, number>();
  #bytes = 0;

  /** The folder of a dropped file, if this real path is inside one. */
  folderOf(path: string): string | undefined {
    return [...this.#copies.keys()].map(dirname).find((folder) => isInside(folder, path));
  }

  /** `size` is the request's Content-Length. Node reads nothing beyond it. */
  async add(name: string, size: number, content: Readable): Promise<string> {
    if (!(this.#bytes + size <= MAX_GIGABYTES * 2 ** 30)) {
      throw new ServeError(
        `Dropped files are limited to ${MAX_GIGABYTES} GB in total. Choose this one with Browse, which does not copy it.`,
      );
    }
    this.#bytes += size;
    let folder: string | undefined;
    try {
      folder = await realpath(await mkdtemp(join(tmpdir(), 'cli-form-dropped-')));
      const path = join(folder, safeFileName(name));
      await pipeline(content, createWriteStream(path));
      this.#copies.set(path, (await stat(path)).mtimeMs);
      return path;
    } catch (error) {
      this.#bytes -= size;
      if (folder) await rm(folder, { recursive: true, force: true });
      throw new ServeError(`${name} cannot be copied: ${reasonOf(error)}.`);
    }
  }

  /** Removes the copies, except in folders that a program has written to. Returns those folders. */
  async remove(): Promise<string[]> {
    const kept: string[] = [];
    for (const [path, writtenAt] of this.#copies) {
      const folder = dirname(path);
      const count = (await readdir(folder).catch(() => [])).length;
      const isUntouched = count === 1 && (await stat(path).catch(() => undefined))?.mtimeMs === writtenAt;
      if (isUntouched || count === 0) await rm(folder, { recursive: true, force: true });
      else kept.push(folder);
    }
    return kept;
  }
}
