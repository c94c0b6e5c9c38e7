import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { folderWith, runBin } from '../support/bin.js';

const USAGE = 'Usage: greet [--loud] <name>\n\nOptions:\n  --loud  Say it très fort.\n';

test('--version prints the version of the package', () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(runBin(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test('help that is asked for is a result, and help for a wrong call is a message', () => {
  expect(runBin(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('parse'), stderr: '' });
  expect(runBin(['spec', '-h'])).toMatchObject({ status: 0, stdout: expect.stringContaining('<source>') });
  expect(runBin([])).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('Usage:') });
});

test.each([
  [['sepc'], 'Did you mean "spec"?'],
  [['parse'], '<source> is required'],
  [['parse', '--dialect=latin', 'x'], '--dialect must be one of'],
  [['spec', 'nowhere.txt'], 'nowhere.txt: There is no such file'],
  [['spec', '.'], 'This is a folder'],
])('%j cannot run', (args, message) => {
  expect(runBin(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

describe('parse', () => {
  const parse = (...args: string[]) => runBin(['parse', '-', ...args], { input: USAGE });

  test('prints the values, with or without "--" before the command line', () => {
    expect(JSON.parse(parse('--loud', 'Ada').stdout)).toEqual({ '--loud': true, '<name>': 'Ada' });
    expect(parse('--', '--loud', 'Ada')).toEqual(parse('--loud', 'Ada'));
  });

  test('exits with 1 and the reason for a refused command line', () => {
    expect(parse('--luod', 'Ada')).toEqual({
      status: 1,
      stdout: '',
      stderr: 'Unknown option --luod. Did you mean --loud?\n',
    });
  });
});

describe('spec', () => {
  const spec = (name: string, content: string | Uint8Array) =>
    runBin(['spec', name], { cwd: folderWith({ [name]: content }) });

  test.each([
    ['CRLF', USAGE.replaceAll('\n', '\r\n')],
    ['a BOM', `\uFEFF${USAGE}`],
    ['UTF-16', Buffer.from(`\uFEFF${USAGE}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\uFEFF${USAGE}`, 'utf16le').swap16()],
    ['UTF-16 without a BOM', Buffer.from(USAGE, 'utf16le')],
    ['Latin-1', Buffer.from(USAGE, 'latin1')],
    ['trailing spaces and no final newline', USAGE.replaceAll('\n', '  \n').slice(0, -1)],
  ])('a file with %s reads like a clean one', (_, content) => {
    expect(spec('usage.txt', content)).toEqual({ ...spec('usage.txt', USAGE), status: 0 });
  });

  test('reads its own output, and spec files in YAML', () => {
    const { stdout } = spec('usage.txt', USAGE);
    expect(JSON.parse(spec('spec.json', stdout).stdout)).toEqual(JSON.parse(stdout));
    const yaml = spec('SPEC.YAML', 'usage: |\n  Usage: p <x>\nfields:\n  <x>: { type: int }\n');
    expect(JSON.parse(yaml.stdout).arguments[0].type).toBe('int');
  });

  test.each([
    [
      'u.txt',
      'Usage:\n  p stop (--now',
      'u.txt: line 2, column 10: "(" is never closed. Add ")".\n2 |   p stop (--now\n  |          ^',
    ],
    ['u.txt', '', 'The usage text is empty'],
    ['u.png', new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 0xff]), 'binary data'],
    ['u.json', '{"usage": ', 'not valid JSON'],
    ['u.yaml', 'usage: [', 'YAML cannot be read'],
    ['u.yaml', 'version: 1\ncommands: &loop\n  - { name: a, commands: *loop }', 'which is the limit'],
  ])('explains a bad %s: %j', (name, content, message) => {
    expect(spec(name, content)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});
