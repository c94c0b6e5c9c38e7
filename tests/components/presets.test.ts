import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import LINK_1 from '../formats/link-1.txt?raw';
import PRESETS_1 from '../formats/presets-1.json?raw';
import { button, control, mount, part, pasted, record, textOf } from './support.js';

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
