// Decides which of the author's files go into a page, and where.
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import type { CollectedReply, Distribution } from '../../argparse-bridge/probe-reply.js';
import { FOLDERS } from '../../run/python/job.js';
import type { Credit } from '../../run/python/page-data.js';
import { pageFiles } from '../../server/discovery/python-files.js';
import { isInside } from '../../server/files/inside.js';
import { ServeError } from '../../server/serve-error.js';

export interface Included {
  /** For each file, the path given to `--include` that it came with. */
  readonly files: ReadonlyMap<string, string>;
  /** What a folder holds that was not packed, since it may be private. */
  readonly leftOut: readonly string[];
}

export interface Contents {
  /** The bytes of each file, by its absolute path in the page. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** These three are relative to the program's folder in the page. */
  readonly entry: string;
  readonly own: readonly string[];
  readonly included: readonly string[];
  readonly credits: readonly Credit[];
  readonly leftOut: readonly string[];
}

const USELESS = /^(?:__pycache__|\.git|\.DS_Store)$|\.py[co]$/;
const COMPILED_OR_TYPES = /\.(?:so|pyd|dll|dylib|exe|pyi)$/;
const PRIVATE_NAME =
  /^\.|\.(?:env|key|p12|pfx|ppk|jks|keystore|kdbx)$|^id_(?:rsa|dsa|ecdsa|ed25519)|^(?:credentials|token|(?:client_)?secrets?(?:_.*)?)(?:\.(?:json|ya?ml|toml|ini|txt|pickle))?$/i;
/** The files of a distribution's metadata that hold paths of the machine where it was installed. */
const INSTALLER_FILES = /^(?:RECORD|direct_url\.json|SOURCES\.txt|installed-files\.txt|uv_.*\.json)$/;
const LICENCE_NAME = /^(?:licen[cs]e|copying|notice)/i;
/** A browser cannot hold a longer text in one element. */
const MAX_FILE_SIZE = 200e6;

const slashed = (path: string): string => path.split(sep).join('/');

/** The files in a folder, or the file itself. `takes` is asked about everything inside. */
function filesIn(path: string, takes: (path: string) => boolean, above: readonly string[] = []): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.isFile() ? [path] : [];
  const real = realpathSync(path);
  if (above.includes(real)) return [];
  const inside = readdirSync(path).flatMap((name) => (USELESS.test(name) ? [] : join(path, name)));
  return inside.filter(takes).flatMap((inner) => filesIn(inner, takes, [...above, real]));
}

function looksPrivate(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) return basename(path).startsWith('.');
  if (path.endsWith('.py')) return false;
  return PRIVATE_NAME.test(basename(path)) || (stats.size < 1e5 && readFileSync(path).includes('PRIVATE KEY-----'));
}

/** A file that is named by itself is always taken. */
export function findIncluded(paths: readonly string[], cwd: string, output: string): Included {
  const files = new Map<string, string>();
  const leftOut: string[] = [];
  for (const given of paths.map((path) => resolve(cwd, path))) {
    if (!statSync(given, { throwIfNoEntry: false }))
      throw new ServeError(`${given} cannot be included: there is no such file or folder.`);
    const takes = (path: string): boolean => {
      if (path === output || !statSync(path, { throwIfNoEntry: false })) return false;
      const isPrivate = looksPrivate(path) || !isInside(realpathSync(given), realpathSync(path));
      if (isPrivate) leftOut.push(path);
      return !isPrivate;
    };
    for (const file of filesIn(given, takes)) files.set(file, given);
  }
  const size = [...files.keys()].reduce((sum, file) => sum + statSync(file).size, 0);
  if (size > MAX_FILE_SIZE) {
    throw new ServeError(
      `The included files have ${Math.round(size / 1e6)} MB, and a page holds ${MAX_FILE_SIZE / 1e6} MB. Let the user pick the large ones.`,
    );
  }
  return { files, leftOut: leftOut.filter((path) => !files.has(path)) };
}

/** The first line of a script may name the author's interpreter. */
function withoutShebang(bytes: Buffer): Buffer {
  const shebang = /^(?:\xEF\xBB\xBF)?#!.*(?:\r?\n'''exec' .*)?/.exec(bytes.toString('latin1', 0, 2000))?.[0];
  if (!shebang) return bytes;
  return Buffer.concat([Buffer.from(shebang.includes('\n') ? "#\n'''" : '#'), bytes.subarray(shebang.length)]);
}

function creditOf({ name, version, licence }: Distribution, files: readonly string[], top: string): Credit {
  const own = files.filter((path) => LICENCE_NAME.test(basename(path)) && !path.endsWith('.py'));
  // Debian moves the licences of its packages here.
  const debian = [name, top].map((one) => `/usr/share/doc/python3-${one.toLowerCase().replaceAll('_', '-')}/copyright`);
  const isDebian = files.some((path) => path.startsWith('/usr/lib/python3/dist-packages/'));
  const found = own.length > 0 || !isDebian ? own : debian.flatMap((path) => filesIn(path, () => true)).slice(0, 1);
  return { name: `${name} ${version}`, licence, text: found.map((path) => readFileSync(path, 'utf8')).join('\n\n') };
}

export function readContents(collected: CollectedReply, included: Included, cwd: string): Contents {
  const files = new Map<string, Uint8Array>();
  const sources = new Map<string, string>();
  const add = (place: string, source: string, bytes: Uint8Array = readFileSync(source)): void => {
    const other = sources.get(place) ?? source;
    if (other !== source) throw new ServeError(`${other} and ${source} would both be ${place}. Rename one of them.`);
    sources.set(place, source);
    files.set(place, bytes);
  };
  // Files keep their place in the working folder or beside the script, and anything else goes to the top.
  const placeOf = (path: string, holder = path): string => {
    const base = [cwd, dirname(collected.entry)].find((folder) => isInside(folder, holder)) ?? dirname(holder);
    return slashed(relative(base, path));
  };
  for (const [path, given] of included.files) add(`${FOLDERS.work}/${placeOf(path, given)}`, path);
  const own = collected.own.filter((path) => !included.files.has(path) || path === collected.entry);
  for (const path of own) add(`${FOLDERS.program}/${placeOf(path)}`, path, withoutShebang(readFileSync(path)));

  const credits = new Map<string, Credit>();
  const leftOut = [...included.leftOut];
  const addToPackages = (root: string): string[] => {
    const found = filesIn(root, (path) => {
      if (COMPILED_OR_TYPES.test(path) || INSTALLER_FILES.test(basename(path))) return false;
      const isPrivate = looksPrivate(path);
      if (isPrivate && !/^\.git/.test(basename(path))) leftOut.push(path);
      return !isPrivate;
    });
    for (const path of found)
      files.set(`${FOLDERS.packages}/${slashed(relative(dirname(root), path))}`, readFileSync(path));
    return found;
  };
  for (const { name, paths, distributions } of collected.libraries) {
    const taken = paths.flatMap(addToPackages);
    const known = distributions.length > 0 ? distributions : [{ name, version: '', licence: '', metadata: '' }];
    for (const one of known) credits.set(one.name, creditOf(one, [...addToPackages(one.metadata), ...taken], name));
  }
  for (const [path, text] of pageFiles()) files.set(`${FOLDERS.packages}/${path}`, Buffer.from(text));
  return {
    files,
    entry: placeOf(collected.entry),
    own: own.map((path) => placeOf(path)),
    included: [...included.files].map(([path, given]) => placeOf(path, given)),
    credits: [...credits.values()],
    leftOut,
  };
}
