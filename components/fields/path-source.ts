import type { Evaluation } from '../../src/form/evaluate.js';
import { getOwn, setOwn } from '../../src/model/json.js';
import { isArgument } from '../../src/model/targets.js';
import type { Paths } from '../form/types.js';

interface PathHost {
  readonly paths?: Paths | null | undefined;
  readonly run?: unknown;
}

/** Where path fields get their values: from the page's `paths`, or as `File`s that are kept for its `run`. */
export class PathSource {
  readonly #host: PathHost;
  /** By `dest`, then by the text that stands for each in its field. */
  readonly #files = new Map<string, Map<string, File>>();

  constructor(host: PathHost) {
    this.#host = host;
  }

  get page(): Paths {
    return this.#host.paths ?? {};
  }

  get takesFiles(): boolean {
    return this.#host.paths ? !!this.#host.paths.upload : !!this.#host.run;
  }

  /** The texts that stand for these files. `inUse` are those of the field's other rows. */
  async take(dest: string, files: readonly File[], inUse: readonly (string | undefined)[]): Promise<string[]> {
    const { upload } = this.page;
    if (upload) return Promise.all(files.map((file) => upload(file)));
    const kept = this.#files.get(dest) ?? new Map<string, File>();
    this.#files.set(dest, kept);
    const taken = new Set(inUse);
    return files.map((file) => {
      let name = file.name;
      for (let copy = 2; taken.has(name); copy++) name = file.name.replace(/(?=\.[^.]*$)|$/, ` (${copy})`);
      taken.add(name);
      kept.set(name, file);
      return name;
    });
  }

  /** By `dest`, the files whose names are still in their fields. */
  filesOf({ sent }: Evaluation): Record<string, File[]> {
    const files: Record<string, File[]> = {};
    for (const { target, words } of sent) {
      if (!isArgument(target)) continue;
      const own = words.flatMap((word) => this.#files.get(target.dest)?.get(word ?? '') ?? []);
      if (own.length > 0) setOwn(files, target.dest, [...(getOwn(files, target.dest) ?? []), ...own]);
    }
    return files;
  }
}
