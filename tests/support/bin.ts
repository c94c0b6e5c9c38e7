import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const BIN = fileURLToPath(new URL('../../dist/lib/bin.js', import.meta.url));

/** Runs the built bin as a real process. */
export function runBin(args: string[], options: { cwd?: string; input?: string | Uint8Array } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8', ...options });
  return { status, stdout, stderr };
}

/** A folder with these files, removed when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'cli-form-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const PROJECT = fileURLToPath(new URL('../..', import.meta.url));

/** A folder in which `cli-form` and these packages can be imported. */
export function projectWith(files: Record<string, string>, packages: string[] = []) {
  const folder = folderWith(files);
  mkdirSync(join(folder, 'node_modules/@types'), { recursive: true });
  symlinkSync(PROJECT, join(folder, 'node_modules/cli-form'), 'junction');
  for (const name of packages) {
    symlinkSync(join(PROJECT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  }
  return folder;
}

export function runNode(args: string[], cwd: string, input = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    cwd,
    input,
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

/** Runs strict tsc on the files, and gives what it printed. */
export function typeErrors(cwd: string, ...files: string[]) {
  const flags = '--strict --noUncheckedIndexedAccess --module nodenext --target es2022 --types node --skipLibCheck';
  return runNode([join(PROJECT, 'node_modules/typescript/bin/tsc'), ...flags.split(' '), ...files], cwd).stdout;
}
