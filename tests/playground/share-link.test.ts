import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readShareLink, shareLink } from '../../playground/share-link.js';
import { sourceOf } from '../../playground/usage-source.js';

const STORED = readFileSync('tests/formats/playground-link-1.txt', 'utf8').trim();
const fragmentOf = async (source: ReturnType<typeof sourceOf>) =>
  new URL(await shareLink(source, 'https://example.org/play/?a=1#old')).hash;

test('a link of version 1 opens', async () => {
  expect(await readShareLink(STORED)).toEqual({ text: 'Usage: grüß <名>\n', dialect: 'docpie', optionsFirst: true });
});

test('any text comes back from its link, which needs no escapes', async () => {
  const source = sourceOf('Usage: p\r\n\t"<&>" %20 #😀 \ud800');
  const fragment = await fragmentOf(source);
  expect(fragment).toMatch(/^#text=1\.[\w-]+$/);
  expect(await readShareLink(fragment)).toEqual(source);
});

test('another fragment is not a share link', async () => {
  expect(await readShareLink('#cli-form=abc')).toBeUndefined();
});

test.each([
  [STORED.slice(0, -9), /damaged or was cut short/],
  ['#text=', /damaged/],
  ['#text=1.%%%', /damaged/],
  [STORED.replace('=1.', '=2.'), /newer playground/],
])('%s is rejected with its cause', async (fragment, message) => {
  await expect(readShareLink(fragment)).rejects.toThrow(message);
});

test('a link that inflates beyond any usage text is rejected', async () => {
  await expect(readShareLink(await fragmentOf(sourceOf(' '.repeat(7_000_000))))).rejects.toThrow(/damaged/);
});
