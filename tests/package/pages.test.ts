// The built scripts and pages, as a browser gets them.

import { copyFileSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith, runBin } from '../support/bin.js';
import { field, openPage, sees, submit } from '../support/browser.js';
import { FERRY } from '../testing/usages.js';

const open = (...path: string[]) => openPage(pathToFileURL(resolve(...path)).href);

function pageWith(script: string, markup: string) {
  const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src file:">`;
  const folder = folderWith({ 'page.html': `<!doctype html>${policy}<script src="${script}"></script>${markup}` });
  copyFileSync(join('dist', script), join(folder, script));
  return open(folder, 'page.html');
}

const SPEC_FILE = JSON.stringify({
  usage: 'Usage: bake [--on=<day>] <cake>',
  fields: { '--on': { widget: 'date' } },
});
const specForm = (attributes: string) =>
  `<cli-form ${attributes}><script type="application/json">${SPEC_FILE}</script></cli-form>`;

test('the classic script alone draws a usage text, from a file and under a strict policy', async () => {
  const { page, errors } = await pageWith('cli-form.js', `<cli-form usage="${FERRY}"></cli-form>`);
  await field(page, '<name>').fill('north');
  await sees(page, 'ferry route add north');
  expect(errors).toEqual([]);
});

test('the classic script alone reads a spec file, takes values, draws widgets and edits the command', async () => {
  const { page, errors } = await pageWith('cli-form.js', specForm(`values='{"<cake>": "plum"}'`));
  await page.getByRole('button', { name: /^Pick/ }).waitFor();
  await sees(page, 'bake plum');
  await page.getByRole('button', { name: 'Edit' }).click();
  await page.getByRole('textbox', { name: 'Command line' }).fill('bake pear');
  expect(await field(page, '<cake>').inputValue()).toBe('pear');
  expect(errors).toEqual([]);
});

test('a missing script is named, and the form still works', async () => {
  const { page } = await pageWith('cli-form.js', specForm('remember lang="de"'));
  await sees(page, /cli-form-presets.js could not be loaded. Put it beside cli-form.js/);
  await page.locator('[part=warnings] summary').click();
  await sees(page, /cli-form-lang-de.js could not be loaded/);
  await field(page, '<cake>').waitFor();
});

test('the combined script needs no part beside it', async () => {
  const { page, errors } = await pageWith('cli-form-all.js', specForm('remember'));
  await page.locator('cli-form-presets').waitFor();
  expect(errors).toEqual([]);
});

test('parts are found beside the script after the page has navigated', async () => {
  const { page } = await open('examples/greet.html');
  await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('base'), { href: 'a/b/' }));
    document.querySelector('cli-form')?.setAttribute('remember', '');
  });
  await page.locator('cli-form-presets').waitFor();
});

test('build writes one page, in which markup stays text', async () => {
  const cwd = folderWith({
    'usage.txt': `</script><!--<script>\n\n${readFileSync('examples/usages/poster.txt', 'utf8')}`,
  });
  expect(runBin(['build', 'usage.txt', '-o', 'form.html', '--lang=de'], { cwd }).status).toBe(0);
  const { page, errors } = await open(cwd, 'form.html');
  await sees(page, '</script><!--<script>');
  await page.locator('[type=range]').waitFor();
  await submit(page, ['Gala']);
  await sees(page, 'Kopiert');
  expect(errors).toEqual([]);
  expect(runBin(['build', 'usage.txt', '-o', 'usage.txt'], { cwd }).stderr).toContain('would replace');
});

test('the flower redraws as its slider moves', async () => {
  const { page, errors } = await open('examples/flower.html');
  await page.getByRole('img', { name: '900 seeds' }).waitFor();
  await page.getByRole('slider').first().press('End');
  await page.getByRole('img', { name: '3000 seeds' }).waitFor();
  expect(errors).toEqual([]);
});

test('the word counter takes a picked file', async () => {
  const { page } = await open('examples/words.html');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: /^Browse/ }).click(),
  ]);
  await chooser.setFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('to be or not to') });
  await sees(page, 'words a.txt');
  await submit(page);
  await page.getByRole('row', { name: 'to 2' }).waitFor();
  await sees(page, 'a.txt: 5 words');
});
