import { expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import type { Run } from '../../components/index.js';
import {
  button,
  control,
  find,
  GREET,
  keyboard,
  mount,
  part,
  pasted,
  record,
  textOf,
  type,
  violations,
} from './support.js';

async function started(run: Run, settings: object = {}, more: object = {}) {
  const form = await mount({ spec: { usage: GREET, run: settings }, argv: ['Ada'], run, ...more });
  await userEvent.click(part(form, 'submit'));
  return form;
}

const pane = (form: Element, name: string) => part(part(form, 'output'), `output-${name}`);
const status = (form: Element) => expect.poll(() => textOf(pane(form, 'status')));
const untilStopped = (signal: AbortSignal) => new Promise((resolve) => signal.addEventListener('abort', resolve));

test('a run gets the values, and its status and duration are shown', async () => {
  const [starts, ends] = [record(document, 'cli-form-start'), record(document, 'cli-form-success')];
  const form = await started((values, { print }) => (print('Hello', values['<name>']), 42));
  await status(form).toMatch(/^Finished.*\d/);
  await expect.poll(() => [textOf(pane(form, 'log')), textOf(pane(form, 'result'))]).toEqual(['Hello Ada', '42']);
  expect([starts, ends]).toMatchObject([[{ argv: ['Ada'] }], [{ result: 42 }]]);
  expect(await violations(form)).toEqual([]);
  await page.getByRole('region', { name: 'Output' }).getByRole('button', { name: 'Copy' }).click();
  expect(await pasted()).toBe('Hello Ada\n');
});

test('Run becomes Stop, the form stays editable, and progress shows its times', async () => {
  const form = await started(async (_, { signal, progress }) => {
    progress(1, 4, 'Resizing');
    await untilStopped(signal);
  });
  await expect.poll(() => textOf(pane(form, 'progress'))).toMatch(/Resizing · 25%.*elapsed/);
  await type(form, '<name>', 'Bo');
  await userEvent.click(part(form, 'stop'));
  await status(form).toMatch(/^Stopped/);
  expect([form.running, form.argv]).toEqual([false, ['Bo']]);
});

test('a run that throws shows its message, loses no field, and a handler can mark one', async () => {
  const form = await mount({ usage: GREET, argv: ['Ada'], run: () => Promise.reject(new Error('No <such> name.')) });
  form.addEventListener('cli-form-failure', () => form.setErrors({ '<name>': 'Try another.' }));
  form.requestSubmit();
  await status(form).toMatch(/^Failed/);
  expect([textOf(pane(form, 'message')), control(form, '<name>').value]).toEqual(['No <such> name.', 'Ada']);
  expect(control(form, '<name>')).toHaveAccessibleDescription(/Try another/);
});

test('the output stays through a change of the Spec, even a broken one', async () => {
  const form = await started((_, { print }) => print('kept'));
  await status(form).toMatch(/^Finished/);
  for (const usage of ['broken', GREET]) {
    form.spec = { usage };
    await form.updateComplete;
  }
  await expect.poll(() => textOf(pane(form, 'log'))).toBe('kept');
});

test('colours, carriage returns and split characters show as in a terminal', async () => {
  const bytes = new TextEncoder().encode('żółw 亀');
  const form = await started((_, { write }) => {
    for (const chunk of ['10%\r55%', '\r100%\r', '\n\x1B[3', '1mred\x1B[0m\n']) write(chunk);
    for (const byte of [...bytes, 0xff, 33]) write(Uint8Array.of(byte));
  });
  await expect.poll(() => pane(form, 'log')?.innerText.trim()).toBe('100%\nred\nżółw 亀\uFFFD!');
  expect(getComputedStyle(page.getByText('red', { exact: true }).element()).color).not.toBe(
    getComputedStyle(pane(form, 'log')).color,
  );
});

test('only the last of half a million lines are kept, and the cut is announced', async () => {
  const form = await started((_, { print }) => {
    for (let line = 1; line <= 500_000; line++) print(`line ${line}`);
  });
  await expect.poll(() => pane(form, 'log')?.textContent?.trim().slice(-11)).toBe('line 500000');
  await expect.element(page.getByText('Only the end of the output is shown')).toBeVisible();
  expect(pane(form, 'log').textContent?.length).toBeLessThan(500_000);
});

test('progress is read from printed lines, by arithmetic', async () => {
  const settings = { progressPattern: String.raw`^(?<done>\d+)/(?<all>\d+)$`, progressExpression: 'done / all * 100' };
  const form = await started((_, { print, signal }) => (print('3/4'), untilStopped(signal)), settings);
  await expect.poll(() => textOf(pane(form, 'progress'))).toContain('75%');
});

test.each(['(a+)+$', '(?:a|aa)*b', '.*.*.*.*b'])(
  'the progress pattern %s is refused, and the run continues',
  async (progressPattern) => {
    const form = await started((_, { print }) => print(`${'a'.repeat(500)}!`), { progressPattern });
    await status(form).toMatch(/^Finished/);
    expect(textOf(pane(form, 'message'))).toMatch(/run.progressPattern: It could freeze the page/);
  },
);

test('a question is answered, and a secret answer is hidden', async () => {
  const form = await started(async (_, { ask }) => (await ask('PIN?', { secret: true }))?.length);
  await expect.poll(() => pane(form, 'input')?.querySelector('input')?.type).toBe('password');
  await userEvent.click(pane(form, 'input').querySelector('input') as Element);
  await keyboard('1234{Enter}');
  await expect.poll(() => textOf(pane(form, 'result'))).toBe('4');
  expect(textOf(pane(form, 'log'))).not.toContain('1234');
});

test.each<[string, () => unknown, string]>([
  ['an image', () => new ImageData(2, 2), 'canvas, img'],
  ['a table', () => [{ a: 1 }, { a: 2 }], 'tbody tr + tr'],
  ['JSON', () => ({ a: [1] }), 'pre'],
  ['a file', () => new File(['x'], 'a.bin'), 'a[download="a.bin"]'],
  ['a node', () => document.createElement('meter'), 'meter'],
  ['tabs', () => ({ kind: 'tabs', items: ['a', 'b'] }), '[role=tab] + [role=tab]'],
  ["the page's own kind", () => new Date(), 'time'],
])('a result shows as %s', async (_, run, selector) => {
  const resultKinds = [(value: unknown) => (value instanceof Date ? document.createElement('time') : null)];
  const form = await started(run, {}, { resultKinds });
  await expect.poll(() => pane(form, 'result')?.querySelector(selector)).toBeTruthy();
});

test('a javascript: URL is not offered for download', async () => {
  const form = await started(() => ({ kind: 'file', src: 'javascript:alert(1)', name: 'a' }));
  await status(form).toMatch(/^Finished/);
  expect(find(part(form, 'output'), 'a[href]')).toBeNull();
});

test('autostart runs at once, autorun aborts a stale run, and Done returns the last result', async () => {
  const aborted: unknown[] = [];
  const run: Run = async ({ '<name>': name }, { signal }) => {
    if (name === 'slow') await untilStopped(signal).then(() => aborted.push(name));
    return `Hello ${name}`;
  };
  const spec = { usage: GREET, run: { autostart: true, autorun: true, autorunDelay: 10, done: true } };
  const form = await mount({ spec, argv: ['slow'], run });
  const dones = record(form, 'cli-form-done');
  await status(form).toMatch(/^Running/);
  await type(form, '<name>', 'Bo');
  await expect.poll(() => textOf(pane(form, 'result'))).toBe('Hello Bo');
  await button('Done').click();
  expect([aborted, dones]).toMatchObject([['slow'], [{ argv: ['Bo'], result: 'Hello Bo' }]]);
});
