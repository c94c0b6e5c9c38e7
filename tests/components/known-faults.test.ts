// What users of similar programs report going wrong between a form and its command line.

import { expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { button, choose, control, find, keyboard, mount, part, textOf, type } from './support.js';

const parser = (...all: object[]) => mount({ spec: { version: 1, name: 'p', arguments: all } });
const controls = (form: Element, dest: string) => [
  ...(form.shadowRoot?.querySelectorAll<HTMLInputElement>(`[data-dest="${dest}"]`) ?? []),
];

test('a value with spaces and quotes stays one argument', async () => {
  const form = await mount({ usage: 'Usage: p <file>' });
  await type(form, '<file>', String.raw`my "best" $HOME\notes.txt`);
  expect(form.command).toBe(String.raw`p 'my "best" $HOME\notes.txt'`);
});

test('a leading dash is protected', async () => {
  const form = await parser({ flags: ['--suffix'] }, { flags: ['-s'] }, { dest: 'name' });
  await type(form, 'suffix', '-old');
  await type(form, 's', '-old');
  await type(form, 'name', '-draft');
  expect(form.command).toBe('p --suffix=-old -s-old -- -draft');
});

test('a list does not swallow the positional after it', async () => {
  const form = await parser({ flags: ['--tags'], nargs: '+' }, { dest: 'folder' });
  await type(form, 'folder', 'pics');
  await type(form, 'tags', 'red');
  await button('Add tags').click();
  await keyboard('blue');
  expect(form.command).toBe('p --tags red blue -- pics');
});

test('append and nargs are written differently, with a field for each item', async () => {
  const form = await parser({ flags: ['-I'], action: 'append' }, { flags: ['--size'], nargs: 2 });
  form.values = { I: ['3', '4'], size: ['3', '4'] };
  await form.updateComplete;
  expect(form.command).toBe('p -I 3 -I 4 --size 3 4');
  expect([controls(form, 'I').length, controls(form, 'size').length]).toEqual([2, 2]);
});

test('defaults are shown, and never sent back', async () => {
  const form = await parser(
    { flags: ['--city'], nargs: '*', default: ['New York', 'Rome'] },
    { flags: ['--skip'], action: 'append', default: ['tmp'] },
    { flags: ['-v'], action: 'count', default: 1 },
  );
  expect(controls(form, 'city').map(({ placeholder }) => placeholder)).toEqual(['New York', 'Rome']);
  expect(form).toMatchObject({ argv: [], values: { city: ['New York', 'Rome'], skip: ['tmp'], v: 1 } });
});

test('a required argument that has a default sends it', async () => {
  const form = await parser({ dest: 'steps', type: 'int', default: 15 });
  expect([control(form, 'steps').placeholder, form.argv]).toEqual(['15', ['15']]);
});

test('zero and the empty text are values', async () => {
  const form = await parser(
    { flags: ['--retries'], type: 'int', default: 0 },
    { flags: ['--gain'], type: 'int', default: 5 },
    { flags: ['--prefix'], default: 'x' },
  );
  await type(form, 'gain', '0');
  await userEvent.click(control(form, 'prefix'));
  await button('Empty text: Prefix').click();
  expect([control(form, 'retries').placeholder, form.command]).toEqual(['0', 'p --gain=0 --prefix=']);
});

test("a negative flag's box has its name, and starts unticked", async () => {
  const form = await parser({ flags: ['--no-cache'], dest: 'cache', action: 'store_false' });
  expect(form.argv).toEqual([]);
  await page.getByRole('checkbox', { name: /--no-cache/, checked: false }).click();
  expect(form).toMatchObject({ argv: ['--no-cache'], values: { cache: false } });
});

test('only a flag with a negative form offers Off', async () => {
  const form = await parser(
    { flags: ['--backup'], action: 'store_true', default: true },
    { flags: ['--colour', '--no-colour'], action: 'boolean_optional', default: true },
  );
  expect(control(form, 'backup')).toHaveAccessibleDescription(/on either way/);
  await choose('Off');
  expect(form.argv).toEqual(['--no-colour']);
});

test('every argument is a string, and a flag sends no value', async () => {
  const form = await mount({ usage: 'Usage: p [--strict=<bool>] [--force]', values: { '--strict': 'false' } });
  await userEvent.click(control(form, '--force'));
  expect(form.argv).toEqual(['--strict=false', '--force']);
});

test('an optional group can be emptied, and a required one sends only its chosen field', async () => {
  const form = await mount({ usage: 'Usage: p [--fast | --careful] (--id=<n> | --name=<s>)' });
  await type(form, '--id', '7');
  await choose(/--fast/);
  expect(form.command).toBe('p --fast --id=7');
  await choose('None');
  await choose(/--name/);
  await type(form, '--name', 'x');
  expect(form.command).toBe('p --name=x');
});

test('nested commands can all be reached', async () => {
  const form = await mount({ usage: 'Usage:\n  shop stock add <item>\n  shop stock list\n  shop till open' });
  await type(form, '<item>', 'soap');
  expect(form.command).toBe('shop stock add soap');
  await choose(/^list/i);
  expect(form.command).toBe('shop stock list');
  await choose(/^till/i);
  expect(form.command).toBe('shop till open');
});

test("the parent's options show beside the subcommand's, and go before it", async () => {
  const sync = { name: 'sync', arguments: [{ flags: ['--all'], action: 'store_true' }] };
  const form = await mount({
    spec: { version: 1, name: 'p', arguments: [{ flags: ['--config'] }], commands: [sync], commandRequired: true },
  });
  await userEvent.click(control(form, 'all'));
  await type(form, 'config', 'a.ini');
  expect(form.command).toBe('p --config=a.ini sync --all');
});

test('a secret is masked, and is left out of everything that is shown or shared', async () => {
  const form = await mount({ usage: 'Usage: p --password=<word>' });
  await type(form, '--password', 'plum-42');
  expect([find<HTMLInputElement>(form, 'input').type, form.argv]).toEqual(['password', ['--password=plum-42']]);
  expect(`${textOf(part(form, 'frame'))} ${JSON.stringify(form.shareableState)}`).not.toContain('plum');
});
