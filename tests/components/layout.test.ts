import { expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { button, control, find, GREET, keyboard, mount, part, stage, textOf, type, violations } from './support.js';

const rows = (prefix: string) => Array.from({ length: 8 }, (_, at) => `  --${prefix}${at}=<v>  About ${prefix} ${at}.`);
const LARGE = ['Usage: p [options]', '', 'Input:', ...rows('in'), '', 'Output:', ...rows('out')].join('\n');
const fieldCount = (form: Element) => form.shadowRoot?.querySelectorAll('[part=field]').length;

test('a large form folds, and is searched and filtered without changing the command', async () => {
  const form = await mount({ usage: LARGE });
  expect(control(form, '--out3')).toBeNull();
  await userEvent.fill(part(form, 'search'), 'OUT3');
  await type(form, '--out3', 'x');
  expect(fieldCount(form)).toBe(1);
  await userEvent.fill(part(form, 'search'), 'in1');
  expect(form.argv).toEqual(['--out3=x']);
  await userEvent.clear(part(form, 'search'));
  await button('Changed only').click();
  expect([fieldCount(form), control(form, '--out3').value]).toEqual([1, 'x']);
});

test('find-in-page and the keyboard reach a field that is far off screen', async () => {
  const rows = Array.from({ length: 200 }, (_, index) => `  --opt${index}x=<v>  Sets thing ${index}.`);
  const usage = `Usage: p [options]\n\nOptions:\n${rows.join('\n')}`;
  const form = await mount({ spec: { usage, layout: { groups: 'sections' } } });
  const find = (text: string) => (window as unknown as { find(text: string): boolean }).find(text);
  // WebKit's window.find() never looks into a shadow root. There, the field must simply be laid out.
  const isLaidOut = control(form, '--opt150x').checkVisibility({ contentVisibilityAuto: true });
  expect(find('Sets thing 1.') ? find('Sets thing 150.') : isLaidOut).toBe(true);
  control(form, '--opt198x').focus({ preventScroll: true });
  await keyboard('{Tab}z');
  expect(form.argv).toEqual(['--opt199x=z']);
});

test('groups can be tabs, which arrow keys move through', async () => {
  const form = await mount({ spec: { usage: LARGE, layout: { groups: 'tabs' } } });
  await page.getByRole('tab', { name: 'Input' }).click();
  await keyboard('{ArrowRight}');
  expect([control(form, '--in0'), control(form, '--out0').value]).toEqual([null, '']);
  expect(await violations(form)).toEqual([]);
});

test.each(['radios', 'tabs', 'sidebar', 'dropdown'])('commands can be %s', async (commands) => {
  const form = await mount({ spec: { usage: 'Usage:\n  p start\n  p stop', layout: { commands } } });
  if (commands === 'dropdown') await userEvent.selectOptions(find(form, '[part=chooser] select'), 'stop');
  else await page.getByRole('radio', { name: /stop/i }).click();
  expect(form.argv).toEqual(['stop']);
  expect(await violations(form)).toEqual([]);
});

test('fields stand in as many columns as are asked for', async () => {
  const topsWith = async (columns: number) => {
    const form = await mount({ spec: { usage: 'Usage: p <a> <b>', layout: { columns } } });
    return new Set(['<a>', '<b>'].map((dest) => control(form, dest).getBoundingClientRect().top)).size;
  };
  expect([await topsWith(1), await topsWith(2)]).toEqual([2, 1]);
});

test('the header has the title, version and icon, and tokens and parts restyle it', async () => {
  const box = stage(
    '<style>cli-form { --cli-form-accent: rgb(1, 2, 3) } ::part(title) { color: rgb(4, 5, 6) }</style>',
  );
  const layout = { title: 'Greeter', icon: 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg"/>' };
  const form = await mount({ spec: { usage: GREET, programVersion: '2.1', layout } }, box);
  expect([textOf(part(form, 'title')), part(form, 'icon').getAttribute('src')]).toEqual(['Greeter 2.1', layout.icon]);
  expect(getComputedStyle(part(form, 'title')).color).toBe('rgb(4, 5, 6)');
  expect(getComputedStyle(part(form, 'submit')).backgroundColor).toBe('rgb(1, 2, 3)');
});

test('menus show texts, and neither rich text nor a link can run script', async () => {
  const items = [
    { kind: 'about', label: 'About', version: '3.4' },
    { kind: 'message', label: 'Tip', text: 'Be <brief>.' },
    { kind: 'html', label: 'Guide', html: '<b>Bold</b><img src=x onerror="alert(1)"><a href="javascript:1">bad</a>' },
    { kind: 'link', label: 'Site', url: 'https://example.com/' },
    { kind: 'link', label: 'Trap', url: ' JavaScript:alert(1)' },
  ];
  const form = await mount({ spec: { usage: GREET, layout: { menus: [{ label: 'Help', items }] } } });
  for (const [label, text] of [
    ['About', '3.4'],
    ['Tip', 'Be <brief>.'],
    ['Guide', 'Bold'],
  ] as const) {
    await page.getByText('Help', { exact: true }).click();
    await page.getByText(label, { exact: true }).click();
    await expect.element(page.getByRole('dialog')).toHaveTextContent(text);
    expect(part(form, 'menus').shadowRoot?.innerHTML).not.toMatch(/onerror|href="\s*javascript/i);
    await keyboard('{Escape}');
  }
  expect(find<HTMLAnchorElement>(part(form, 'menus'), 'a[href]').href).toBe('https://example.com/');
});
