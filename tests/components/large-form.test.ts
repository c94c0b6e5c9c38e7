import { describe, expect, onTestFinished, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { parseUsage } from '../../src/index.js';
import { choose, control, find, keyboard, mount, part, record, stage, textOf, type, violations } from './support.js';

const rows = (prefix: string, length: number) =>
  Array.from({ length }, (_, index) => `  --${prefix}${index}=<v>  About ${prefix} ${index}.`).join('\n');
const all = (form: Element, selector: string) => [...(form.shadowRoot?.querySelectorAll<HTMLElement>(selector) ?? [])];
const shownDests = (form: Element) => all(form, '[part=field] [data-dest]').map(({ dataset }) => dataset.dest);

const CRATE = {
  ...parseUsage(`Usage: crate [options] [--in3=<v>] <item>

Input:
${rows('in', 20)}
  -c, --create    Make a crate.
  -f, --file=<f>  The crate.

Output:
${rows('out', 20)}`),
  examples: [{ command: 'crate -cf a.crate pears', help: 'Pack pears.' }, { command: 'crate --unknown pears' }],
};

const TOOLS = {
  version: 1,
  name: 'shed',
  description: 'All the tools.',
  commands: [
    'saw',
    'sand',
    'plane',
    'drill',
    'glue',
    'clamp',
    'paint',
    'oil',
    'wax',
    'weld',
    'bend',
    'file',
    'cast',
  ].map((name, index) => ({
    name,
    help: name === 'glue' ? 'Stick two boards together.' : `Use the ${name}.`,
    group: index < 9 ? 'WOOD' : 'METAL',
    arguments: Array.from({ length: 15 }, (_, option) => ({ flags: [`--${name}${option}`] })),
  })),
};

test('a dozen options and the command fit a screen of 1280 by 800', async () => {
  await page.viewport(1280, 800);
  onTestFinished(() => page.viewport(1000, 800));
  const form = await mount({ usage: `Does things.\n\nUsage: p [options]\n\nOptions:\n${rows('opt', 12)}` });
  expect(form.getBoundingClientRect().height).toBeLessThan(800);
});

describe('a large form', () => {
  test('opens on required values, and on the options that its usage line and examples name', async () => {
    expect(shownDests(await mount({ spec: CRATE }))).toEqual(['<item>', '--in3', '--create', '--file']);
  });

  test('shows an option that was set from elsewhere without opening its group, and never moves one while typing', async () => {
    const form = await mount({ spec: CRATE, argv: ['--out7=x', 'pears'] });
    expect(shownDests(form)).toEqual(['<item>', '--out7', '--in3', '--create', '--file']);
    await page.getByText('Output', { exact: true }).click();
    const box = control(form, '--out2');
    await type(form, '--out2', 'y');
    expect(control(form, '--out2')).toBe(box);
  });

  test('takes no hint from a usage line that lists every option', async () => {
    const flags = Array.from({ length: 30 }, (_, index) => `[--opt${29 - index}=<v>]`).join(' ');
    const form = await mount({ usage: `Usage: p ${flags}\n\nOptions:\n${rows('opt', 30)}` });
    expect(shownDests(form)).toHaveLength(8);
  });

  test('shows its first options if the text names none, and prefers those with a short flag', async () => {
    const form = await mount({ usage: `Usage: p [options]\n\nOptions:\n${rows('opt', 39)}\n  -z, --zip  Zips.` });
    expect(shownDests(form)).toContain('--zip');
    expect([shownDests(form).length, textOf(part(form, 'section-title'))]).toEqual([
      8,
      expect.stringMatching(/^More options 32/),
    ]);
  });

  test('finds an exact flag, goes there on Enter, and forgets the search with its text', async () => {
    const form = await mount({ spec: CRATE });
    const submits = record(form, 'cli-form-submit');
    await type(form, '<item>', 'pears');
    await userEvent.fill(part(form, 'search'), '-f');
    expect(shownDests(form)).toEqual(['<item>', '--file']);
    expect(textOf(find(form, '[for="control---file"]'))).toBe('File -f, --file <f>');
    await keyboard('{Enter}a');
    expect([form.argv, submits]).toEqual([['--file=a', 'pears'], []]);
    form.spec = { usage: `Usage: p [options]\n\nOptions:\n${rows('opt', 40)}` };
    await form.updateComplete;
    expect(find<HTMLInputElement>(form, '[part=search]').value).toBe('');
  });

  test('puts further arguments last', async () => {
    const usage = `Usage: p [OPTION]... FILE\n\n${rows('opt', 3).replaceAll('<v>', 'V')}`;
    const form = await mount({ usage, dialect: 'help' });
    expect(textOf(all(form, '[part=label]').at(-1) ?? null)).toBe('Further arguments');
  });
});

test('an example fills the form in one click, and those that the form cannot take are not offered', async () => {
  const form = await mount({ spec: CRATE, argv: ['plums'] });
  expect(all(form, '[part=example]').map(textOf)).toEqual(['crate -cf a.crate pears Pack pears.']);
  await userEvent.click(part(form, 'example'));
  expect(form.values).toMatchObject({ '--create': true, '--file': 'a.crate', '<item>': 'pears' });
  await page.getByRole('button', { name: /^Undo/ }).click();
  expect(form.argv).toEqual(['plums']);
});

describe('a long list of commands', () => {
  test('shows descriptions and groups, and closes after a click', async () => {
    const form = await mount({ spec: TOOLS });
    await expect.element(page.getByRole('group', { name: 'Metal' })).toHaveTextContent(/weld Use the weld/);
    await choose(/^weld/);
    expect([form.argv, find<HTMLDetailsElement>(form, '[part=chooser] details').open]).toEqual([['weld'], false]);
    expect(form.shadowRoot?.activeElement).toBe(find(form, '[part=chooser] summary'));
    await page.getByText('Change', { exact: true }).click();
    await choose(/^saw/);
    expect(form.argv).toEqual(['saw']);
  });

  test('is searched by description, and stays open while arrow keys move through it', async () => {
    const form = await mount({ spec: TOOLS });
    const submits = record(form, 'cli-form-submit');
    await userEvent.fill(part(form, 'command-search'), 'boards');
    await keyboard('{Enter}');
    expect(form.argv).toEqual(['glue']);
    await keyboard('{Enter}');
    find(form, '[type=radio]:checked').focus();
    await keyboard('{ArrowDown}{ArrowDown}');
    expect([form.argv, find<HTMLDetailsElement>(form, '[part=chooser] details').open]).toEqual([['paint'], true]);
    await keyboard('{Enter}');
    expect([find<HTMLDetailsElement>(form, '[part=chooser] details').open, submits]).toEqual([false, []]);
  });

  test('gives way to the title, description and options of a pinned command', async () => {
    const form = await mount({ spec: TOOLS, pin: 'glue' });
    expect(['title', 'description'].map((name) => textOf(part(form, name)))).toEqual([
      'shed glue',
      'Stick two boards together.',
    ]);
    expect(shownDests(form)).toHaveLength(15);
  });
});

test.each(['light', 'dark'])(
  'examples, folds and the list of commands pass axe and fit 320 px, in %s',
  async (scheme) => {
    await page.viewport(320, 700);
    onTestFinished(() => page.viewport(1000, 800));
    const box = stage();
    box.style.cssText = `color-scheme: ${scheme}; background: Canvas`;
    for (const spec of [CRATE, TOOLS]) expect(await violations(await mount({ spec }, box))).toEqual([]);
    expect(document.documentElement.scrollWidth).toBeLessThanOrEqual(320);
  },
);
