import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { isInside } from '../server/files/inside.js';
import { ServeError } from '../server/serve-error.js';

/** Which of the author's files go into a packed folder. */
interface PackPlan {
  /** The command, as it works inside the folder. */
  readonly command: string[];
  /** The source of each file or folder, by its place in the packed folder. */
  readonly copies: ReadonlyMap<string, string>;
  /** A program that has to be installed where the folder runs. */
  readonly needs: string | undefined;
}

const PYTHON = /^(?:python[\d.]*w?|py)(?:\.exe)?$/i;
const IMPORT = /^[ \t]*(?:from[ \t]+(\w+)|import[ \t]+([\w., \t]+))/gm;

const isFile = (path: string): boolean => !!statSync(path, { throwIfNoEntry: false })?.isFile();

/** The module or package of this name in a folder. */
function moduleIn(folder: string, name: string): string[] {
  const path = join(folder, name);
  return ['__init__.py', '__main__.py'].some((file) => isFile(join(path, file)))
    ? [path]
    : [`${path}.py`].filter(isFile);
}

/** A script or package, and the modules beside it that it imports. */
function withImports(script: string): Set<string> {
  const found = new Set([script]);
  for (const path of found) {
    const files = isFile(path)
      ? [path]
      : readdirSync(path, { recursive: true, encoding: 'utf8' }).map((name) => join(path, name));
    for (const file of files.filter((name) => name.endsWith('.py'))) {
      for (const [, from, names = from ?? ''] of readFileSync(file, 'latin1')
        .replace(/^\xEF\xBB\xBF/, '')
        .matchAll(IMPORT)) {
        for (const name of names.split(',')) {
          for (const local of moduleIn(dirname(script), /\w+/.exec(name)?.[0] ?? '.')) found.add(local);
        }
      }
    }
  }
  return found;
}

/** A file that the command names, and the files that it needs. */
function withCompanions(path: string): Iterable<string> {
  if (/^\.pyw?$/i.test(extname(path))) return withImports(path);
  // PyInstaller's one-folder build.
  return [path, ...[join(dirname(path), '_internal')].filter((folder) => existsSync(folder))];
}

/**
 * Works out what to copy. Files in the working folder keep their relative paths, and any other file goes to the top
 * of the packed folder.
 */
export function planPack(
  words: readonly string[],
  include: readonly string[],
  cwd: string,
  platform = process.platform,
): PackPlan {
  const included = include.map((path) => resolve(cwd, path));
  const copies = new Map<string, string>();
  const add = (path: string): string => {
    const holder = included.find((folder) => isInside(folder, path)) ?? path;
    const place = isInside(cwd, holder) ? relative(cwd, holder) : basename(holder);
    const other = copies.get(place) ?? holder;
    if (other !== holder) throw new ServeError(`${other} and ${holder} would both be ${place}. Rename one of them.`);
    copies.set(place, holder);
    return join(place, relative(holder, path));
  };
  const addWithCompanions = (path: string): string => [...withCompanions(path)].map(add)[0] ?? path;
  for (const path of included) {
    if (!existsSync(path)) throw new ServeError(`${path} cannot be included: there is no such file or folder.`);
    add(path);
  }

  const [name = '', ...args] = words;
  const rest = args.map((word, at) => {
    if (args[at - 1] !== '-m') return isFile(resolve(cwd, word)) ? addWithCompanions(resolve(cwd, word)) : word;
    for (const path of moduleIn(cwd, word.split('.', 1).join(''))) [...withImports(path)].forEach(add);
    return word;
  });
  const path = resolve(cwd, name);
  const isOwn = isFile(path) && (name !== basename(name) || !PYTHON.test(name));
  if (/^node(?:\.exe)?$/i.test(basename(name))) return { command: ['node', ...rest], copies, needs: undefined };
  // An installed Python or a venv works only where it is, so the colleague's own takes its place.
  if (PYTHON.test(basename(name)) && !(isOwn && included.some((folder) => isInside(folder, path)))) {
    const python = platform === 'win32' ? 'py' : 'python3';
    return { command: [python, ...rest], copies, needs: python };
  }
  if (!isOwn) return { command: [name, ...rest], copies, needs: name };
  const needs = /\.pyw?$/i.test(name) ? 'python3' : undefined;
  return { command: [`.${sep}${addWithCompanions(path)}`, ...rest], copies, needs };
}
