import { describe, expect, onTestFinished, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import {
  button,
  choose,
  control,
  find,
  formIn,
  GREET,
  keyboard,
  mount,
  part,
  pasted,
  record,
  SAIL,
  stage,
  textOf,
  type,
  violations,
} from './support.js';

test('typing gives values, argv and a quoted command, and fires an event', async () => {
  const form = await formIn(`<cli-form usage="${GREET}"></cli-form>`);
  const changes = record(document, 'cli-form-change');
  expect([form.values, form.argv, form.command, form.checkValidity()]).toEqual([null, null, null, false]);
  await type(form, '<name>', 'Ada $L');
  await userEvent.click(control(form, '--loud'));
  const detail = {
    values: { '--loud': true, '<name>': 'Ada $L' },
    argv: ['--loud', 'Ada $L'],
    command: "greet --loud 'Ada $L'",
  };
  expect(changes.at(-1)).toEqual(detail);
  expect(form).toMatchObject(detail);
  expect(textOf(part(form, 'command'))).toBe(detail.command);
  await button('Copy command').click();
  await expect.element(page.getByText('Copied')).toBeVisible();
  expect(await pasted()).toBe(detail.command);
});

describe('the usage text', () => {
  test.each([
    '<pre>Usage: greet &lt;name></pre>',
    '<pre><code>Usage: greet &lt;name></code></pre>',
    '<script type="text/plain">\n      Usage:\n        greet <name>\n</script>',
  ])('may be the child %j', async (child) => {
    expect(control(await formIn(`<cli-form>${child}</cli-form>`), '<name>')).toBeVisible();
  });

  test.each([GREET, JSON.stringify({ usage: GREET })])('may come from src: %j', async (text) => {
    expect(control(await mount({ src: URL.createObjectURL(new Blob([text])) }), '<name>')).toBeVisible();
  });

  test("may be any program's help", async () => {
    const form = await mount({ usage: 'Usage: paint [OPTION]... [FILE]...\n\n      --color[=WHEN]   use colour\n' });
    form.argv = ['--color=auto', 'a'];
    expect(form.command).toBe('paint --color=auto a');
  });

  test.each([
    [{ usage: 'Usage: p [a' }, /line 1, column 10.*\^/i],
    [{ usage: ' ' }, /empty/],
    [{ usage: 'Hello.' }, /Usage:/],
    [{}, /There is no usage text/],
    [{ src: 'blob:gone' }, /blob:gone: /],
    [{ src: URL.createObjectURL(new Blob([new Uint8Array([137, 80, 0, 0, 1, 2, 3])])) }, /binary/],
    [{ spec: { usage: GREET, fields: { '--lud': {} } } }, /fields\["--lud"\]/],
  ])('that is broken shows its cause in place of the form: %#', async (source, message) => {
    expect(textOf(part(await mount(source), 'failure'))).toMatch(message);
  });

  test('and the values stay text', async () => {
    const markup = '<img src=x onerror=alert(1)>';
    const form = await mount({ usage: `${markup}\n\nUsage: p [-a] <x>\n\nOptions:\n  -a  ${markup}`, argv: [markup] });
    expect(find(form, 'img')).toBeNull();
    expect(textOf(part(form, 'description'))).toBe(markup);
  });
});

test("only the chosen branch's fields show, and what was typed in another is kept but not sent", async () => {
  const form = await mount({ usage: SAIL });
  await type(form, '<port>', 'Oslo');
  await choose(/^mine/i);
  await choose(/^lift/i);
  expect(control(form, '<port>')).toBeNull();
  await type(form, '<x>', '1');
  await type(form, '<y>', '2');
  expect(form.argv).toEqual(['mine', 'lift', '1', '2']);
  await choose(/^go/i);
  expect(form.argv).toEqual(['go', 'Oslo']);
});

test('rows are added, moved and removed, and a group repeats as a unit', async () => {
  const form = await mount({ usage: SAIL, argv: ['go', 'a'] });
  await button('Add port').click();
  await keyboard('b');
  await button('Move Port 2 up').click();
  await button(/^Increase/).dblClick();
  expect(form.command).toBe('sail go b a -vv');
  await button('Remove Port 1').click();
  expect(form.command).toBe('sail go a -vv');
  form.argv = ['mine', 'set', '1', '2'];
  await button(/^Add/).click();
  await keyboard('3{Tab}4');
  expect(form.values).toMatchObject({ '<x>': ['1', '3'], '<y>': ['2', '4'] });
});

test('errors show after a submit, at the field and in a summary that links to it', async () => {
  const form = await mount({ usage: GREET });
  const submits = record(form, 'cli-form-submit');
  await userEvent.click(part(form, 'submit'));
  expect(form.shadowRoot?.activeElement).toBe(part(form, 'summary'));
  expect(control(form, '<name>')).toHaveAccessibleDescription(/Enter a value for Name/);
  await keyboard('{Tab}{Enter}-x{Enter}');
  await expect.poll(() => textOf(part(form, 'summary'))).toMatch(/cannot start with a dash/);
  await type(form, '<name>', 'x');
  await keyboard('{Enter}');
  expect(part(form, 'summary')).toBeNull();
  expect(submits).toEqual([{ values: { '--loud': false, '<name>': 'x' }, argv: ['x'], command: 'greet x' }]);
});

test('focus, caret and text survive a change of the usage text', async () => {
  const form = await mount({ usage: GREET });
  await type(form, '<name>', 'Aa');
  await keyboard('{ArrowLeft}');
  form.usage = `${GREET} [--twice]`;
  await form.updateComplete;
  await keyboard('d');
  expect(form.argv).toEqual(['Ada']);
});

test("typing never reaches the page's shortcuts", async () => {
  const form = await mount({ usage: GREET });
  const keys: string[] = [];
  form.parentElement?.addEventListener('keydown', ({ key }) => keys.push(key));
  await userEvent.click(control(form, '<name>'));
  await keyboard('s/{Escape}');
  expect(keys).toEqual(['Escape']);
});

test('state carries unfinished input to another form, and values may be partial', async () => {
  const first = await mount({ usage: SAIL, values: { go: true, '--speed': '3' } });
  const second = await mount({ usage: SAIL, state: JSON.parse(JSON.stringify(first.state)) });
  expect([second.argv, control(second, '--speed').value]).toEqual([null, '3']);
  expect(() => (second.state = { version: 99 })).toThrow(/version 1/);
});

test('in a native form it blocks an invalid submit, submits its command and resets', async () => {
  const form = await formIn(`<form><cli-form name="line" usage="${GREET}"></cli-form></form>`);
  const outer = form.parentElement as HTMLFormElement;
  expect(outer.checkValidity()).toBe(false);
  await type(form, '<name>', 'Ada');
  expect([outer.checkValidity(), new FormData(outer).get('line')]).toEqual([true, 'greet Ada']);
  outer.reset();
  expect(form.argv).toBeNull();
});

test('a page can set the prefix, prefill values and pin a command', async () => {
  const form = await formIn(
    `<cli-form program="uvx sail" pin="go" values='{"<port>": ["Oslo"]}' usage="${SAIL}"></cli-form>`,
  );
  expect(form.command).toBe('uvx sail go Oslo');
  expect(page.getByRole('radio', { name: /^mine/i }).query()).toBeNull();
});

test.each(['light', 'dark'])('it passes axe and fits 320 px, in %s', async (scheme) => {
  await page.viewport(320, 700);
  onTestFinished(() => page.viewport(1000, 800));
  const box = stage();
  box.style.cssText = `color-scheme: ${scheme}; background: Canvas`;
  const form = await mount({ usage: SAIL }, box);
  form.reportValidity();
  await form.updateComplete;
  expect(await violations(form)).toEqual([]);
  expect(document.documentElement.scrollWidth).toBeLessThanOrEqual(320);
});
