// Turns Pyodide and the program into the text that a page carries.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { unzipSync, zipSync } from 'fflate';
import { toBase85 } from '../../run/python/base85.js';
import type { JobFile } from '../../run/python/job.js';
import { ASSET_ATTRIBUTE, ASSETS, type Credit } from '../../run/python/page-data.js';
import { escapeHtml } from '../../server/http/html.js';
import { packageFolder } from '../../server/package-folder.js';
import type { Pyodide, Wheels } from './distribution.js';

/** Where the trial leaves the modules that it has compiled, each under the path that it belongs at. */
export const BYTECODE_FOLDER = '/bytecode';

type Files = Iterable<readonly [path: string, bytes: Uint8Array]>;

/** The files are not compressed one by one, since the whole compresses better. The date keeps pages reproducible. */
export function archiveOf(files: Files): Uint8Array {
  const entries = [...files].map(([path, bytes]) => [path.replace(/^\//, ''), bytes] as const);
  return zipSync(Object.fromEntries(entries), { level: 0, mtime: '2000-01-02' });
}

export async function readStandardLibrary({ folder }: Pyodide): Promise<Map<string, Uint8Array>> {
  return new Map(Object.entries(unzipSync(await readFile(join(folder, ASSETS.standardLibrary)))));
}

/** Adds compiled modules. In the standard library they replace their sources, to keep the page small. */
export function addBytecode(
  written: readonly JobFile[],
  standardLibrary: Map<string, Uint8Array>,
  program: Map<string, Uint8Array>,
): void {
  for (const { path, bytes } of written.filter((file) => file.path.startsWith(`${BYTECODE_FOLDER}/`))) {
    const place = path.slice(BYTECODE_FOLDER.length);
    const inLibrary = /^\/lib\/python\d+\.zip\/(.+)c$/.exec(place)?.[1];
    if (inLibrary === undefined) program.set(place, bytes);
    else if (standardLibrary.delete(inLibrary)) standardLibrary.set(`${inLibrary}c`, bytes);
  }
}

/** One element for each asset. The browser neither runs nor shows them. */
export async function assetElements({ folder }: Pyodide, own: Files): Promise<string> {
  const fromPyodide = [ASSETS.loader, ASSETS.runtime, ASSETS.wasm].map((name) => [name, join(folder, name)] as const);
  const paths = [[ASSETS.worker, join(packageFolder(), 'dist/cli-form-python.js')] as const, ...fromPyodide];
  const read = await Promise.all(paths.map(async ([name, path]) => [name, await readFile(path)] as const));
  const elements = [...read, ...own].map(async ([name, bytes]) => {
    const text = toBase85(await promisify(gzip)(bytes, { level: 8 }));
    return `<script type="application/gzip" ${ASSET_ATTRIBUTE}="${escapeHtml(name)}">${text}</script>`;
  });
  return (await Promise.all(elements)).join('\n');
}

/** Python, Pyodide and the wheels, which carry their licences inside. */
export function runtimeCredits({ version, lock }: Pyodide, wheels: Wheels): Credit[] {
  const ofWheels = Object.values(wheels.lock.packages).map(({ name, version: own, file_name: file }) => {
    const bytes = file.endsWith('.whl') ? wheels.files.get(file) : undefined;
    const filter = ({ name: path }: { name: string }): boolean => /\.dist-info\/.*(?:licen[cs]e|copying)/i.test(path);
    const texts = Object.values(bytes ? unzipSync(bytes, { filter }) : {});
    return { name: `${name} ${own}`, licence: '', text: Buffer.concat(texts).toString() };
  });
  return [
    { name: `Python ${lock.info.python}`, licence: 'PSF-2.0', text: 'https://docs.python.org/3/license.html' },
    { name: `Pyodide ${version}`, licence: 'MPL-2.0', text: `https://github.com/pyodide/pyodide/tree/${version}` },
    ...ofWheels,
  ];
}
