import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { isInterpreter, isScriptName, type PythonCommand } from '../server/discovery/python-command.js';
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

interface PackedProgram {
  readonly words: readonly string[];
  /** How Python starts it, if it is a Python program. */
  readonly python?: PythonCommand | undefined;
  /** The files of its own Python modules that the probe saw, by module name. */
  readonly modules?: Readonly<Record<string, string>> | undefined;
}

const IMPORT = /^[ \t]*(?:from[ \t]+(\w+)|import[ \t]+([\w., \t]+))/gm;

const isFile = (path: string): boolean => !!statSync(path, { throwIfNoEntry: false })?.isFile();

function pythonFilesIn(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names.map((name) => join(folder, name)).filter((path) => path.endsWith('.py') && isFile(path));
}

/** The module or package of this name in a folder. A package needs no `__init__.py`. */
function moduleIn(folder: string, name: string): string[] {
  const path = join(folder, name);
  return [...[`${path}.py`].filter(isFile), ...(pythonFilesIn(path).length > 0 ? [path] : [])];
}

/** A script or package, and the modules beside it that it imports. */
function withImports(script: string): Set<string> {
  const found = new Set([script]);
  for (const path of found) {
    for (const file of isFile(path) ? [path] : pythonFilesIn(path)) {
      const source = readFileSync(file, 'latin1').replace(/^\xEF\xBB\xBF/, '');
      for (const [, from, names = from ?? ''] of source.matchAll(IMPORT)) {
        for (const name of names.split(',').flatMap((part) => /\w+/.exec(part) ?? [])) {
          for (const local of moduleIn(dirname(script), name)) found.add(local);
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

/** The files and folders of the top-level modules and packages that these modules belong to. */
function topLevelPaths(modules: Readonly<Record<string, string>>): string[] {
  const paths = Object.entries(modules).flatMap(([name, file]) => {
    const depth = name.split('.').length - (basename(file) === '__init__.py' ? 0 : 1);
    return name === '__main__' || !isFile(file) ? [] : resolve(file, ...Array<string>(depth).fill('..'));
  });
  return [...new Set(paths)];
}

/**
 * Works out what to copy. Files in the working folder keep their relative paths, and any other file goes to the top
 * of the packed folder.
 */
export function planPack(
  { words, python, modules = {} }: PackedProgram,
  include: readonly string[],
  cwd: string,
  platform = process.platform,
): PackPlan {
  const included = include.map((path) => resolve(cwd, path));
  const copies = new Map<string, string>();
  const copyTo = (place: string, source: string): void => {
    const other = copies.get(place) ?? source;
    if (other !== source) throw new ServeError(`${other} and ${source} would both be ${place}. Rename one of them.`);
    copies.set(place, source);
  };
  const add = (path: string): string => {
    const holder = included.find((folder) => isInside(folder, path)) ?? path;
    const place = isInside(cwd, holder) ? relative(cwd, holder) : basename(holder);
    copyTo(place, holder);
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
  const isOwn = isFile(path) && (name !== basename(name) || !isInterpreter(name));
  const isIncluded = isOwn && included.some((folder) => isInside(folder, path));
  // An installed Python or a venv works only where it is, so the colleague's own takes its place.
  const theirPython = platform === 'win32' ? 'py' : 'python3';
  const withTheirPython = (...start: string[]): PackPlan => ({
    command: [theirPython, ...start, ...rest],
    copies,
    needs: theirPython,
  });
  // Modules that the script imports by a computed name, or from inside a package.
  const loaded = topLevelPaths(modules);
  const script = python && 'script' in python.target ? resolve(cwd, python.target.script) : undefined;
  const isConsoleScript = isOwn && script === path && !isScriptName(name) && extname(name) !== '.exe';
  if (isConsoleScript) {
    // Python runs a folder that has a `__main__.py`, and then finds the packages in it.
    const folder = basename(path);
    copyTo(join(folder, '__main__.py'), path);
    for (const one of new Set([...loaded, ...withImports(path)]))
      if (one !== path) copyTo(join(folder, basename(one)), one);
    return withTheirPython(folder);
  }
  for (const one of loaded) if (dirname(one) === (script ? dirname(script) : cwd)) add(one);

  if (/^node(?:\.exe)?$/i.test(basename(name))) return { command: ['node', ...rest], copies, needs: undefined };
  if (isInterpreter(name) && !isIncluded) return withTheirPython();
  if (!isOwn) return { command: [name, ...rest], copies, needs: name };
  // The script's first line may name the author's own interpreter.
  if (isScriptName(name)) return withTheirPython(addWithCompanions(path));
  return { command: [`.${sep}${addWithCompanions(path)}`, ...rest], copies, needs: undefined };
}
