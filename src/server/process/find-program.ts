import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { posix, resolve, win32 } from 'node:path';
import type { Environment } from '../environment.js';
import { ServeError } from '../serve-error.js';

export interface Surroundings {
  readonly cwd: string;
  readonly env: Environment;
  readonly platform?: NodeJS.Platform;
}

/** What Windows can start without a shell's file associations. */
const WINDOWS_ENDINGS = ['.com', '.exe', '.bat', '.cmd'];

function windowsCandidates(name: string, { cwd, env }: Surroundings): string[] {
  const path = Object.entries(env).find(([key]) => key.toUpperCase() === 'PATH')?.[1] ?? '';
  const folders = /[\\/:]/.test(name)
    ? ['.']
    : [...path.split(';').flatMap((folder) => folder.replaceAll('"', '') || []), '.'];
  const endings = WINDOWS_ENDINGS.includes(win32.extname(name).toLowerCase()) ? [''] : WINDOWS_ENDINGS;
  // Instructions for a venv say bin/, which Windows calls Scripts.
  const names = new Set([name, name.replace(/([\\/])bin([\\/][^\\/]+)$/, '$1Scripts$2')]);
  return [...names].flatMap((each) =>
    folders.flatMap((folder) => endings.map((ending) => win32.resolve(cwd, folder, each + ending))),
  );
}

/** The files that a program's name may stand for, the likeliest first. */
export function programCandidates(name: string, surroundings: Surroundings): string[] {
  const { cwd, env, platform = process.platform } = surroundings;
  if (platform === 'win32') return windowsCandidates(name, surroundings);
  const folders = name.includes('/') ? ['.'] : (env.PATH ?? '/usr/bin:/bin').split(':');
  return folders.map((folder) => posix.resolve(cwd, folder, name));
}

function isRunnable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    // A Microsoft Store alias, such as its python.exe, starts although stat cannot follow it.
    return process.platform === 'win32' || statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file that starts for this name, with its links left as they are: a venv's Python depends on that. */
export function findProgram(name: string, surroundings: Surroundings): string | undefined {
  return programCandidates(name, surroundings).find(isRunnable);
}

/** The file that starts a command. Where there is none, the error says why. */
export function requireProgram([name = '']: readonly string[], surroundings: Surroundings): string {
  const file = findProgram(name, surroundings);
  if (file) return file;
  if (existsSync(resolve(surroundings.cwd, name))) {
    const remedy = 'Give its path, such as ./tool, and make it executable, or put its interpreter in front of it.';
    throw new ServeError(`"${name}" is there, but cannot be started like this. ${remedy}`);
  }
  throw new ServeError(`"${name}" cannot be found. Check its spelling, install it, or give its whole path.`);
}
