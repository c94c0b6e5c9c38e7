import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import LINK_1 from '../formats/link-1.txt?raw';
import PRESETS_1 from '../formats/presets-1.json?raw';
import { button, choose, control, mount, part, pasted, record, textOf, type, violations } from './support.js';

const usage = 'Usage: login <user> [--password=<p>] [--shell=<s>]';
const argv = ['ada', '--password=plum'];
const notice = (form: Element) => textOf(part(form, 'presets').shadowRoot?.querySelector('[role=status]') ?? null);
const open = () => page.getByText('Presets and recent runs').click();

async function save(name: string) {
  await open();
  await page.getByRole('textbox', { name: 'Name for a new preset' }).fill(name);
  await button('Save').click();
}

function goTo(hash: string) {
  history.replaceState(null, '', hash);
  onTestFinished(() => history.replaceState(null, '', '#'));
}

beforeEach(() => localStorage.clear());

test('by default, a form stores nothing and does not change the address', async () => {
  const before = location.href;
  await userEvent.click(part(await mount({ usage, argv }), 'submit'));
  expect([localStorage.length, location.href]).toEqual([0, before]);
});

test('a preset and a recent run can be loaded in another form, without secrets', async () => {
  const first = await mount({ usage, argv, remember: '' });
  await save('Mine');
  await userEvent.click(part(first, 'submit'));
  await expect.poll(() => JSON.parse(localStorage.getItem('cli-form:login') ?? '{}').recent).toHaveLength(1);
  expect(localStorage.getItem('cli-form:login')).not.toContain('plum');
  first.remove();
  const second = await mount({ usage, remember: '' });
  await open();
  for (const name of ['Mine', /^login ada/]) {
    second.reset();
    await button(name).click();
    expect(second.argv).toEqual(['ada']);
  }
});

test('presets of version 1 open, and entries that the usage no longer has are named', async () => {
  localStorage.setItem('cli-form:login', PRESETS_1);
  const form = await mount({ usage: 'Usage: login <user>', remember: 'login' });
  await open();
  await button('Work').click();
  expect([form.argv, notice(form)]).toEqual([['ada'], expect.stringMatching(/no longer fit.*--shell: zsh/)]);
});

test.each([
  ['corrupt', { read: () => '{"version', write: () => undefined }, /damaged/],
  ['newer', { read: () => '{"version": 2}', write: () => undefined }, /newer/],
  ['blocked', { read: () => Promise.reject(new Error('no')), write: () => undefined }, /does not let/],
])('%s storage is reported, and the form keeps working', async (_, storage, message) => {
  const form = await mount({ usage, argv, storage });
  await expect.poll(() => notice(form)).toMatch(message);
  expect(form.argv).toEqual(argv);
});

test('full storage is reported', async () => {
  const form = await mount({
    usage,
    storage: { read: () => null, write: () => Promise.reject(new Error('It is full.')) },
  });
  await save('Mine');
  await expect.poll(() => notice(form)).toBe('The presets could not be saved: It is full.');
});

test('a link restores the form without secrets, and never runs by itself', async () => {
  const first = await mount({ usage, argv, link: true });
  await button('Copy link').click();
  goTo(new URL(await pasted()).hash);
  first.remove();
  const spec = { usage, run: { autostart: true, autorun: true, autorunDelay: 0 } };
  const starts = record(document, 'cli-form-start');
  const second = await mount({ spec, link: true, run: () => 1 });
  await expect.poll(() => notice(second)).toMatch(/came from a link/);
  await userEvent.click(control(second, '<user>'));
  expect([second.argv, starts]).toEqual([['ada'], []]);
});

test('a link of version 1 opens', async () => {
  goTo(LINK_1.trim());
  const form = await mount({ usage, link: true });
  await expect.poll(() => form.argv).toEqual(['ada']);
});

test('a damaged link is reported, and the form keeps working', async () => {
  goTo('#cli-form=eyJwcm9');
  const form = await mount({ usage, argv, link: true });
  await expect.poll(() => notice(form)).toMatch(/damaged/);
  expect(form.argv).toEqual(argv);
});

test('a link holds only what is on screen, names what it left out, and keeps the shell', async () => {
  const text = 'Usage:\n  db dump <table> [--password=<p>]\n  db drop <name>';
  const first = await mount({ usage: text, argv: ['drop', 'payroll'], link: true, shell: 'fish' });
  await choose(/^dump/);
  await type(first, '<table>', 'users');
  await type(first, '--password', 'plum');
  await button('Copy link').click();
  await expect.poll(() => notice(first)).toBe('Link copied. Left out: Password.');
  goTo(new URL(await pasted()).hash);
  first.remove();
  const second = await mount({ usage: text, link: true });
  await expect.poll(() => second.argv).toEqual(['dump', 'users']);
  expect([second.shell, JSON.stringify(second.state)]).toEqual(['fish', expect.not.stringMatching(/payroll|plum/)]);
});

test('a secret among the further arguments is left out, and named', async () => {
  const help = 'Usage: fetch [OPTION]... URL\n\n  -q, --quiet  say nothing\n';
  const form = await mount({
    usage: help,
    dialect: 'help',
    argv: ['--password=plum', '--token', 'pear', 'u'],
    link: true,
  });
  await button('Copy link').click();
  await expect.poll(() => notice(form)).toMatch(/Left out: --password, --token/);
  expect(`${JSON.stringify(form.shareableState)} ${textOf(part(form, 'command'))}`).not.toMatch(/plum|pear/);
});

test('loading a preset, and saving over one, can be undone', async () => {
  const form = await mount({ usage, argv: ['ada'], remember: '' });
  await save('Mine');
  await type(form, '<user>', 'bob');
  await page.getByRole('textbox', { name: 'Name for a new preset' }).fill('Mine');
  await button('Replace').click();
  await button('Undo').click();
  await button('Mine').click();
  expect(form.argv).toEqual(['ada']);
  expect(await violations(form)).toEqual([]);
  await button('Undo').click();
  expect([form.argv, notice(form)]).toEqual([['bob'], '']);
});

test('a preset whose picked file is gone empties the field, and says which file to pick', async () => {
  const properties = { usage: 'Usage: count <file>', remember: '', run: () => 1 };
  const first = await mount(properties);
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File(['a'], 'a.csv'));
  const drop = Object.assign(new Event('drop', { bubbles: true, cancelable: true }), { dataTransfer });
  control(first, '<file>').dispatchEvent(drop);
  await expect.poll(() => first.argv).toEqual(['a.csv']);
  await save('Mine');
  await button('Mine').click();
  expect(first.argv).toEqual(['a.csv']);
  first.remove();
  const second = await mount(properties);
  await open();
  await button('Mine').click();
  expect([second.argv, notice(second)]).toEqual([null, expect.stringMatching(/Pick these again: a\.csv/)]);
});

test('with remember-per-page, a page starts from the shared presets and saves only its own', async () => {
  localStorage.setItem('cli-form:login', PRESETS_1);
  await mount({ usage, argv, remember: '', rememberPerPage: true });
  await save('Mine');
  await expect.element(button('Mine')).toBeVisible();
  await expect.element(button('Work')).toBeVisible();
  expect(localStorage.getItem('cli-form:login')).toBe(PRESETS_1);
});
