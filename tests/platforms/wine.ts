// Windows builds of Node and Python, under Wine. The first run downloads them from conda-forge into .cache/windows.

import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { folderWith } from '../support/bin.js';

const HOME = resolve('.cache/windows');
const PROGRAMS = join(HOME, 'programs');
/** This package as npm installs it on Windows. */
export const INSTALLED = join(HOME, 'package');

export const canRunWindows = ['wine', 'micromamba'].every((name) => !spawnSync(name, ['--version']).error);

export const windowsPath = (path: string) => `Z:${path.replaceAll('/', '\\')}`;

const WINE = {
  ...process.env,
  WINEPREFIX: join(HOME, 'prefix'),
  WINEDEBUG: '-all',
  WINEDLLOVERRIDES: 'mscoree,mshtml=',
  WINEPATH: [PROGRAMS, join(PROGRAMS, 'Library/bin')].map(windowsPath).join(';'),
};

function installPrograms() {
  rmSync(HOME, { recursive: true, force: true });
  const packages = ['python=3.10', 'nodejs=20', 'pipenv', 'setuptools<80'];
  execFileSync(
    'micromamba',
    ['create', '-qy', '-p', PROGRAMS, '-c', 'conda-forge', '--platform', 'win-64', ...packages],
    {
      env: { ...process.env, CONDA_OVERRIDE_WIN: '10' },
    },
  );
  // micromamba lays pure Python packages out for Linux, and writes no Windows launchers for them.
  cpSync(join(PROGRAMS, 'lib/python3.10/site-packages'), join(PROGRAMS, 'Lib/site-packages'), { recursive: true });
  rmSync(join(PROGRAMS, 'lib'), { recursive: true });
  writeFileSync(join(PROGRAMS, 'pipenv.bat'), '@python -m pipenv %*\r\n');
  execFileSync('wine', ['wineboot', '-i'], { env: WINE, stdio: 'ignore' });
  execFileSync('wine', ['winecfg', '-v', 'win10'], { env: WINE, stdio: 'ignore' });
  writeFileSync(join(HOME, 'ready'), '');
}

export function setUpWindows() {
  if (!existsSync(join(HOME, 'ready'))) installPrograms();
  mkdirSync(INSTALLED, { recursive: true });
  const { type, dependencies, optionalDependencies } = manifest;
  writeFileSync(join(INSTALLED, 'package.json'), JSON.stringify({ type, dependencies, optionalDependencies }));
  execFileSync('npm', ['install', '--os=win32', '--cpu=x64', '--ignore-scripts', '--silent'], { cwd: INSTALLED });
  rmSync(join(INSTALLED, 'dist'), { recursive: true, force: true });
  for (const name of ['dist', 'LICENSE']) cpSync(name, join(INSTALLED, name), { recursive: true });
}

/** Hides node-pty's binary until the test ends, as `npm install --omit=optional` or a copied folder would. */
export function hideTerminalBinary() {
  const binary = join(INSTALLED, 'node_modules/@lydell/node-pty-win32-x64');
  renameSync(binary, join(HOME, 'hidden'));
  onTestFinished(() => renameSync(join(HOME, 'hidden'), binary));
}

export const CLI_FORM = ['node', windowsPath(join(INSTALLED, 'dist/lib/bin.js'))];

/** Starts a Windows program. All Windows processes are ended with the test. */
export function startInWine(words: string[], cwd: string) {
  // Windows programs cannot use a Unix pipe or /dev/null as a standard stream.
  const log = join(folderWith({ input: '' }), 'log');
  const input = openSync(join(log, '../input'), 'r');
  const output = openSync(log, 'a');
  const env = { ...WINE, CLI_FORM_DATA: windowsPath(join(cwd, '.data')) };
  const child = spawn('wine', words, { cwd, env, stdio: [input, output, output] });
  const status = once(child, 'exit').then(([code]) => code as number);
  onTestFinished(async () => {
    spawnSync('wineserver', ['--kill'], { env: WINE });
    await status;
  });
  return { status, printed: () => readFileSync(log, 'utf8') };
}

/** Runs a Windows program that must succeed, and gives what it printed. */
export async function runInWine(words: string[], cwd: string) {
  const { status, printed } = startInWine(words, cwd);
  expect(await status, printed()).toBe(0);
  return printed();
}

/** Starts a Windows program that prints the address of a form. */
export async function serveInWine(words: string[], cwd: string) {
  const { printed } = startInWine(words, cwd);
  await expect.poll(printed, { timeout: 120_000 }).toMatch(/token=\w+|cli-form: |could not start|Error/);
  const [url] = /http:\S+token=\w+/.exec(printed()) ?? [];
  if (!url) throw new Error(printed());
  return { url, printed };
}
