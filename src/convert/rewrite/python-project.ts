import { parsePython, type PythonModule } from '../../sources/python-syntax.js';
import type { ModuleFinder } from '../../sources/python-text.js';
import type { ScriptFile } from './script.js';

export type PythonFile = ScriptFile & PythonModule;

/** Gives the source of a file that is not being converted, where there is one. */
export type FileReader = (path: string) => string | undefined;

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);
export const parentOf = (folder: string): string => folderOf(folder.slice(0, -1));

/** The files of a Python program, each parsed when it is first needed. */
export class PythonProject {
  readonly #sources: ReadonlyMap<string, string>;
  readonly #read: FileReader;
  readonly #parsed = new Map<string, PythonFile | undefined>();

  constructor(files: readonly ScriptFile[], read: FileReader = () => undefined) {
    this.#sources = new Map(files.map(({ path, source }) => [path, source]));
    this.#read = read;
  }

  /** Those of the files to convert whose source passes the test. */
  filesWith(test: RegExp): PythonFile[] {
    return [...this.#sources].flatMap(([path, source]) => (test.test(source) ? (this.file(path) ?? []) : []));
  }

  file(path: string): PythonFile | undefined {
    if (!this.#parsed.has(path)) {
      const source = this.#sources.get(path) ?? this.#read(path);
      this.#parsed.set(path, source === undefined ? undefined : { path, ...parsePython(source) });
    }
    return this.#parsed.get(path);
  }

  isPackage(folder: string): boolean {
    return this.file(`${folder}__init__.py`) !== undefined;
  }

  /** The outermost package that the folder is in, or else the folder. */
  homeOf(folder: string): string {
    const parent = parentOf(folder);
    return parent !== folder && this.isPackage(folder) && this.isPackage(parent) ? this.homeOf(parent) : folder;
  }

  readonly findModule: ModuleFinder = (importer, name) => {
    const own = folderOf((importer as PythonFile).path);
    const dots = /^\.*/.exec(name)?.[0].length ?? 0;
    const roots = dots > 0 ? [own] : [own, parentOf(this.homeOf(own))];
    for (let level = 1; level < dots; level++) roots[0] = parentOf(roots[0] ?? '');
    const path = name.slice(dots).replaceAll('.', '/');
    const candidates = roots.flatMap((root) => [`${root}${path}.py`, `${root}${path && `${path}/`}__init__.py`]);
    return candidates.map((candidate) => this.file(candidate)).find(Boolean);
  };
}
