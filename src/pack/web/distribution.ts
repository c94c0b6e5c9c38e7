// Finds Pyodide: the interpreter in its npm package, and the compiled packages in its distribution.
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import type { Lockfile } from 'pyodide';
import { packageFolder } from '../../server/package-folder.js';
import { reasonOf, ServeError } from '../../server/serve-error.js';

/** It is the major version of the peer dependency in package.json. */
const SUPPORTED_VERSION = '314';
const LOCK_FILE = 'pyodide-lock.json';

export interface Pyodide {
  /** The folder of the npm package. */
  readonly folder: string;
  readonly version: string;
  /** The address of the distribution with a final slash, or its folder. */
  readonly source: string;
  readonly isRemote: boolean;
  readonly lock: Lockfile;
}

/** Some of the distribution's packages, with all that they depend on. */
export interface Wheels {
  readonly lock: Lockfile;
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** The author's project may have the package, or else the place where cli-form is installed. */
async function findNpmPackage(cwd: string): Promise<{ folder: string; version: string }> {
  for (const from of [cwd, packageFolder()]) {
    try {
      const path = createRequire(join(from, 'package.json')).resolve('pyodide/package.json');
      const { version } = JSON.parse(await readFile(path, 'utf8')) as { version: string };
      if (version.startsWith(`${SUPPORTED_VERSION}.`)) return { folder: dirname(path), version };
    } catch {
      // It is not installed there.
    }
  }
  throw new ServeError(
    `pack --web needs Pyodide ${SUPPORTED_VERSION}, the Python that goes into the page. Install it with:\n` +
      `  npm install --prefix . pyodide@${SUPPORTED_VERSION}`,
  );
}

type Source = Pick<Pyodide, 'source' | 'isRemote'>;

async function readFrom({ source, isRemote }: Source, name: string, signal?: AbortSignal): Promise<Buffer> {
  try {
    if (!isRemote) return await readFile(join(source, name));
    const response = await fetch(source + name, { signal });
    if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
    return Buffer.from(await response.arrayBuffer());
  } catch (error) {
    signal?.throwIfAborted();
    const reason = reasonOf(error instanceof Error && error.cause ? error.cause : error);
    throw new ServeError(
      `${name} cannot be read from ${source}: ${reason}. Give --pyodide the address or folder of Pyodide's full distribution.`,
    );
  }
}

async function readLock(from: Source, signal?: AbortSignal): Promise<Lockfile> {
  const text = (await readFrom(from, LOCK_FILE, signal)).toString();
  try {
    const lock = JSON.parse(text) as Partial<Lockfile>;
    if (lock.info && lock.packages) return { info: lock.info, packages: lock.packages };
  } catch {
    // It is reported below.
  }
  throw new ServeError(`${LOCK_FILE} in ${from.source} is not a list of Pyodide's packages.`);
}

/** `distribution` is the value of `--pyodide`. */
export async function findPyodide(cwd: string, distribution?: string, signal?: AbortSignal): Promise<Pyodide> {
  const { folder, version } = await findNpmPackage(cwd);
  const ownLock = await readLock({ source: folder, isRemote: false });
  const given = distribution ?? `https://cdn.jsdelivr.net/pyodide/v${version}/full/`;
  const isRemote = /^https?:\/\//i.test(given) && URL.canParse(given);
  const source = isRemote ? given.replace(/\/?$/, '/') : resolve(cwd, given);
  const lock = distribution === undefined ? ownLock : await readLock({ source, isRemote }, signal);
  if (lock.info.abi_version !== ownLock.info.abi_version)
    throw new ServeError(`${source} is for another Pyodide. Give --pyodide the distribution of version ${version}.`);
  return { folder, version, source, isRemote, lock };
}

/** Reads the packages that provide these top-level modules. */
export async function readWheels(pyodide: Pyodide, modules: readonly string[], signal?: AbortSignal): Promise<Wheels> {
  const { info, packages: all } = pyodide.lock;
  const keys = new Set(Object.keys(all).filter((key) => all[key]?.imports.some((name) => modules.includes(name))));
  const packages: Lockfile['packages'] = {};
  const files = new Map<string, Uint8Array>();
  for (const key of keys) {
    const entry = all[key];
    if (!entry) throw new ServeError(`${LOCK_FILE} in ${pyodide.source} does not list ${key}, which is needed.`);
    const name = basename(entry.file_name);
    const bytes = await readFrom(pyodide, name, signal);
    if (createHash('sha256').update(bytes).digest('hex') !== entry.sha256)
      throw new ServeError(`${name} in ${pyodide.source} is damaged: its checksum differs from that in ${LOCK_FILE}.`);
    packages[key] = { ...entry, file_name: name };
    files.set(name, bytes);
    for (const needed of entry.depends) keys.add(needed.toLowerCase().replace(/[-_.]+/g, '-'));
  }
  return { lock: { info, packages }, files };
}
