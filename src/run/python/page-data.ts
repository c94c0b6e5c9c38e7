// What `pack --web` writes into a page, and the page's script reads. Both ship in one file, so it has no version.
import type { Lockfile } from 'pyodide';
import type { Json } from '../../model/json.js';
import type { Job } from './job.js';

/** The id of the element that holds the `PackedData`, and the attribute that names an element with an asset. */
export const DATA_ID = 'packed-data';
export const ASSET_ATTRIBUTE = 'data-asset';

/** The assets of every page. Wheels are further assets, under their file names. Each is gzipped, and then in base85. */
export const ASSETS = {
  worker: 'worker.js',
  loader: 'pyodide.mjs',
  runtime: 'pyodide.asm.mjs',
  wasm: 'pyodide.asm.wasm',
  standardLibrary: 'python_stdlib.zip',
  archive: 'program.zip',
} as const;

/** Someone else's software in the page. */
export interface Credit {
  readonly name: string;
  readonly licence: string;
  /** The text of the licence, or where to find it. */
  readonly text: string;
}

export interface PackedData {
  readonly program: Job['program'];
  /** The arguments that the program takes before those of the form. */
  readonly args: readonly string[];
  /** Whether the probe starts the program without `--help`. */
  readonly withoutHelp: boolean;
  /** Whether the program imports Gooey or clitogui. */
  readonly standIns: boolean;
  /** Whether the program has validators or type functions to ask before a run. */
  readonly canCheck: boolean;
  /** For a Gooey script that changes its form after a run. */
  readonly gooey?: { readonly hooks?: readonly ('success' | 'error')[]; readonly settings: Record<string, Json> };
  /** The included files, relative to the working folder. */
  readonly included: readonly string[];
  /** Lists only the packages that the program needs. */
  readonly lock: Lockfile;
  /** Where those packages are downloaded from, if they are not in the page. */
  readonly packageUrl?: string;
  readonly credits: readonly Credit[];
}
