import { expect, onTestFinished, test, vi } from 'vitest';
import { control, mount, part, type } from './support.js';

test('a flag and its placeholder are one field, the values keep the keys of docopt, and the console says so once', async () => {
  const info = vi.spyOn(console, 'info').mockReturnValue();
  onTestFinished(() => info.mockRestore());
  const form = await mount({ usage: 'Usage: fetch [--wait <secs>] [--tries <n>] <url>' });
  await type(form, '<n>', '3');
  await type(form, '<url>', 'u');

  expect(control(form, '--tries')).toBeNull();
  expect(form.argv).toEqual(['--tries', '3', 'u']);
  expect(form.values).toEqual({ '--wait': false, '<secs>': null, '--tries': true, '<n>': '3', '<url>': 'u' });
  expect(info.mock.calls).toEqual([
    [expect.stringContaining('line 1, column 39: The form treats <n> as the value of --tries')],
  ]);
  expect(part(form, 'warnings')).toBeNull();
});
