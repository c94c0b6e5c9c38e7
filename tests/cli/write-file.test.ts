import { spawnSync } from 'node:child_process';
import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../../src/cli/write-file.js';
import { decodeText } from '../../src/model/decode-text.js';
import { folderWith } from '../support/bin.js';

const PLAIN = { encoding: 'utf-8', bom: false } as const;

test.each([
  ['UTF-8 with a BOM', (text: string) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16LE', (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE', (text: string) => Buffer.from(text, 'utf16le').swap16()],
  ['Latin-1', (text: string) => Buffer.from(text, 'latin1')],
])('keeps %s', async (_, encode) => {
  const path = join(folderWith({ a: encode('café\r\n') }), 'a');
  await writeFiles([{ ...decodeText(readFileSync(path)), path, text: 'thé\r\n' }]);
  expect(readFileSync(path)).toEqual(encode('thé\r\n'));
});

test('keeps the mode, and writes through a link', async () => {
  const folder = folderWith({ a: 'old' });
  chmodSync(join(folder, 'a'), 0o751);
  symlinkSync('a', join(folder, 'link'));
  await writeFiles([{ ...PLAIN, path: join(folder, 'link'), text: 'new' }]);
  expect(readFileSync(join(folder, 'a'), 'utf8')).toBe('new');
  expect(statSync(join(folder, 'a')).mode & 0o777).toBe(0o751);
  expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
});

test.each(['missing/b', 'folder'])('changes nothing where %s cannot be written', async (name) => {
  const folder = folderWith({ a: 'old', 'folder/c': '' });
  const changes = ['a', 'fresh', name].map((path) => ({ ...PLAIN, path: join(folder, path), text: 'new' }));
  await expect(writeFiles(changes)).rejects.toThrow(/cannot be written.*No file was changed/);
  expect(readFileSync(join(folder, 'a'), 'utf8')).toBe('old');
  expect(readdirSync(folder)).toEqual(['a', 'folder']);
});

test('a file with hard links stays one file', async () => {
  const folder = folderWith({ a: 'old' });
  linkSync(join(folder, 'a'), join(folder, 'b'));
  await writeFiles([{ ...PLAIN, path: join(folder, 'a'), text: 'new' }]);
  expect([readFileSync(join(folder, 'b'), 'utf8'), readdirSync(folder)]).toEqual(['new', ['a', 'b']]);
});

test.skipIf(process.platform === 'win32')('a named pipe is written to, and not replaced', async () => {
  const path = join(folderWith(), 'pipe');
  spawnSync('mkfifo', [path]);
  const [text] = await Promise.all([readFile(path, 'utf8'), writeFiles([{ ...PLAIN, path, text: 'new' }])]);
  expect([text, statSync(path).isFIFO()]).toEqual(['new', true]);
});
