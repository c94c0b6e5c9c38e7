import { open, stat } from 'node:fs/promises';
import { extname, join, relative, resolve } from 'node:path';
import { glob, isDynamicPattern } from 'tinyglobby';
import { kindOfName, kindOfScript } from '../../lint/files/file-kind.js';
import { CliError } from '../context.js';

export interface FoundFile {
  readonly path: string;
  /** Whether the user named it, rather than a folder or a glob that contains it. */
  readonly isNamed: boolean;
}

/** Dependencies and build output. Folders that start with a dot are skipped too. */
const SKIPPED_FOLDERS = ['node_modules', 'site-packages', '__pycache__', 'venv', 'vendor', 'dist', 'build'];

async function isScript(path: string): Promise<boolean> {
  const file = await open(path).catch(() => undefined);
  try {
    const start = await file?.read({ buffer: Buffer.alloc(200) });
    return kindOfScript(start?.buffer.toString('latin1') ?? '') !== undefined;
  } finally {
    await file?.close();
  }
}

async function filesIn(folder: string, cwd: string): Promise<string[]> {
  const ignore = SKIPPED_FOLDERS.map((name) => `**/${name}/**`);
  const root = resolve(cwd, folder);
  const files: string[] = [];
  for (const name of await glob('**', { cwd: root, ignore, followSymbolicLinks: false })) {
    if (kindOfName(name) ?? (!extname(name) && (await isScript(join(root, name))))) files.push(join(folder, name));
  }
  return files.sort();
}

async function expand(path: string, cwd: string): Promise<FoundFile[]> {
  const entry = path === '-' ? undefined : await stat(resolve(cwd, path)).catch(() => undefined);
  if (entry?.isDirectory()) return (await filesIn(path, cwd)).map((found) => ({ path: found, isNamed: false }));
  if (entry || !isDynamicPattern(path)) return [{ path, isNamed: true }];
  const ignore = path.includes('node_modules') ? [] : ['**/node_modules/**'];
  const matches = await glob(path, { cwd, ignore, expandDirectories: false });
  if (matches.length === 0) throw new CliError(`${path}: No file matches this pattern. Check it and the folder.`);
  return matches.sort().map((found) => ({ path: found, isNamed: false }));
}

/** The files that these paths, folders and globs stand for, each once. `fail` is called for a glob with no match. */
export async function findFiles(
  paths: readonly string[],
  ignored: readonly string[],
  cwd: string,
  fail: (error: unknown) => void,
): Promise<FoundFile[]> {
  const skipped = new Set(ignored.length > 0 ? await glob([...ignored], { cwd, dot: true }) : []);
  const files = new Map<string, FoundFile>();
  for (const path of paths) {
    for (const file of (await expand(path, cwd).catch(fail)) ?? []) {
      const key = relative(cwd, resolve(cwd, file.path)).replaceAll('\\', '/');
      if (!skipped.has(key) && !files.get(key)?.isNamed) files.set(key, file);
    }
  }
  return [...files.values()];
}
