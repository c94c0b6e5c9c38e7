import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { field, sees, submit } from '../support/browser.js';
import { argparseScript, openScript } from './support.js';

const valueOf = (page: Parameters<typeof field>[0], dest: string) => expect.poll(() => field(page, dest).inputValue());

test('Browse picks several files by keyboard, filtered by extension', async () => {
  const files = {
    'data/a.csv': '',
    'data/b.csv': '',
    'data/c.txt': '',
    'spec.json': '{"fields": {"tables": {"type": "file", "accept": [".csv"]}}}',
  };
  const { page, cwd } = await openScript(argparseScript('print(args.tables)', '"tables", nargs="+"'), {
    files,
    flags: ['--spec=spec.json'],
  });
  await sees(page, cwd);
  await page.getByRole('button', { name: /^Browse/ }).press('Enter');
  await page.getByRole('option', { name: 'data/' }).waitFor();
  await page.keyboard.press('End');
  await page.keyboard.press('Enter');
  await page.getByRole('option', { name: 'b.csv' }).waitFor();
  expect(await page.getByRole('listbox').getByRole('option').count()).toBe(2);
  await page.keyboard.press('Control+a');
  await page.keyboard.press('Enter');
  await valueOf(page, 'tables').toMatch(/a\.csv$/);
  await submit(page);
  await sees(page, /a\.csv', '.*b\.csv'/);
});

test('a dropped file reaches the program as a path', async () => {
  const { page } = await openScript(
    argparseScript('print(args.file.read().upper())', '"file", type=argparse.FileType()'),
  );
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['dropped text'], 'my notes.txt'));
    return transfer;
  });
  await page.getByRole('button', { name: /^Browse/ }).waitFor();
  await field(page, 'file').dispatchEvent('drop', { dataTransfer });
  await valueOf(page, 'file').toMatch(/my notes\.txt$/);
  await submit(page);
  await sees(page, 'DROPPED TEXT');
});

test('an image that a run writes is shown, and is reloaded after each run', async () => {
  const work = `args.out.write(f'<svg xmlns="http://www.w3.org/2000/svg" width="{args.width}" height="9"/>')`;
  const { page } = await openScript(argparseScript(work, '"width"', '"out", type=argparse.FileType("w")'));
  const image = page.locator('[part=output-result] img');
  for (const width of [10, 20]) {
    await submit(page, [String(width), 'bar.svg']);
    await expect
      .poll(() => image.evaluate((one: HTMLImageElement) => one.naturalWidth), { timeout: 30_000 })
      .toBe(width);
  }
});

test("the script's own type checks a value at its field, and no check opens a file", async () => {
  const script = `import argparse
def even(word):
    if int(word) % 2: raise argparse.ArgumentTypeError("Give an even number.")
parser = argparse.ArgumentParser()
parser.add_argument("out", type=argparse.FileType("w"))
parser.add_argument("n", type=even)
parser.parse_args()`;
  const { page, cwd } = await openScript(script, { files: { 'kept.txt': 'precious' } });
  await submit(page, ['kept.txt', '3']);
  await page.locator('[part=field].invalid').filter({ hasText: 'Give an even number.' }).waitFor();
  expect(readFileSync(join(cwd, 'kept.txt'), 'utf8')).toBe('precious');
});
