import { createWriteStream } from 'node:fs';
import { mkdtemp, readdir, realpath, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { reasonOf, ServeError } from '../serve-error.js';
import { isInside } from './inside.js';
import { safeFileName } from './typed-path.js';

/** For all the files that one server is given. */
const MAX_GIGABYTES = 4;

/** Dropped files. Each is copied under its own name to a private temporary folder of its own. */
export class Uploads {
  /** When each copy was written, by its real path. */
  readonly #copies = new Map<string, number>();
  #bytes = 0;

  /** The folder of the dropped file that this real path is, or lies beside. */
  folderOf(path: string): string | undefined {
    return [...this.#copies.keys()].map(dirname).find((folder) => isInside(folder, path));
  }

  /** `size` is the request's length, past which Node reads nothing. */
  async add(name: string, size: number, content: Readable): Promise<string> {
    if (!(this.#bytes + size <= MAX_GIGABYTES * 2 ** 30)) {
      throw new ServeError(
        `Dropped files may hold ${MAX_GIGABYTES} GB in all. Pick this one with Browse, which copies nothing.`,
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

  /** Removes the copies, but no folder that a program has written to. Gives those that stay. */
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
