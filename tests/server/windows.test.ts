// The logic that differs on Windows is in pure functions, so that any system can test it.

import { win32 } from 'node:path';
import { expect, test } from 'vitest';
import {
  defaultInterpreters,
  launcherInterpreter,
  parsePythonCommand,
} from '../../src/server/discovery/python-command.js';
import { dataFolder } from '../../src/server/files/saved-data.js';
import { resolveTyped, safeFileName } from '../../src/server/files/typed-path.js';
import { startScript } from '../../src/pack/start-script.js';
import { programCandidates } from '../../src/server/process/find-program.js';
import { stopSteps } from '../../src/server/process/stop.js';
import { windowsCommand } from '../../src/server/process/windows-command.js';

const r = String.raw;

test.each([
  [['py', '-3.12', 'tool.py', 'x'], { interpreter: ['py', '-3.12'], target: { script: 'tool.py' }, args: ['x'] }],
  [[r`v\Scripts\pythonw.EXE`, '-m', 'tool'], { interpreter: [r`v\Scripts\python.EXE`], target: { module: 'tool' } }],
])('%j starts Python', (words, command) => {
  expect(parsePythonCommand(words)).toMatchObject(command);
});

test("a venv's Scripts are found, also where bin is written, and a console script names its Python", () => {
  expect(defaultInterpreters('win32', r`C:\v`)).toEqual([r`C:\v\Scripts\python.exe`, 'py', 'python']);
  const context = { cwd: r`C:\w`, env: { Path: r`"D:\my tools"` }, platform: 'win32' } as const;
  expect(programCandidates('v/bin/python', context)).toContain(r`C:\w\v\Scripts\python.exe`);
  expect(programCandidates('tool', context)).toContain(r`D:\my tools\tool.cmd`);
  const launcher = Buffer.from(`MZ#!"${r`C:\my v\python.exe`}"\r\nPK\x03\x04__main__.py`);
  expect(launcherInterpreter(r`C:\tool.exe`, launcher)).toEqual([r`C:\my v\python.exe`]);
});

test.each([
  [r`"C:\My Files\a.csv"`, r`C:\My Files\a.csv`],
  ['d:', 'd:\\'],
  [r`\\server\share\x\..\y`, r`\\server\share\y`],
  [r`~\Desktop`, r`C:\Users\me\Desktop`],
  ['sub/a', r`C:\w\sub\a`],
])('the typed path %s is %s', (typed, path) => {
  expect(resolveTyped(typed, r`C:\w`, r`C:\Users\me`, win32)).toBe(path);
});

test('arguments are quoted for the C runtime, and what a batch file would act on is refused', () => {
  expect(windowsCommand('a.exe', ['', 'a b\\', r`say \"hi"`]).line).toBe(r`"" "a b\\" "say \\\"hi\""`);
  expect(windowsCommand('a.bat', ['x&y']).line).toBe('/d /v:off /s /c "a.bat "x&y""');
  expect(() => windowsCommand('a.bat', ['%PATH%'])).toThrow(/cannot be given/);
});

test('Stop needs no signals', () => {
  expect(stopSteps({ platform: 'win32', pid: 7, isTerminal: true, relaysKeys: false })).toMatchObject([
    { keys: '\x03' },
    { kind: 'taskkill', pid: 7, force: true },
  ]);
});

test('files get names and places that Windows allows', () => {
  expect(['nul.txt', 'a:b?.'].map((name) => safeFileName(name, 'win32'))).toEqual(['_nul.txt', 'a_b__']);
  expect(dataFolder({ APPDATA: r`C:\Roaming` }, 'win32')).toBe(r`C:\Roaming\cli-form`);
  expect(startScript('Tool', 'win32')).toMatchObject({
    name: 'Start Tool.cmd',
    text: expect.stringContaining('"%~dp0'),
  });
});
