import { describe, expect, onTestFinished, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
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
  SAIL,
  stage,
  textOf,
  type,
  violations,
} from './support.js';

const box = () => page.getByRole('textbox', { name: 'Command line' });
const remarks = (form: Element) => textOf(find(form, '#remarks'));
const marked = (form: Element) => [...part(form, 'command').querySelectorAll('[data-marked]')].map(textOf);
const word = (text: string) => page.getByRole('link', { name: text, exact: true });
const focused = (form: Element) => form.shadowRoot?.activeElement;

/** Copies the line from a text area, and pastes it on the command, with real keys. */
async function pasteOnBar(form: Element, line: string) {
  const source = stage('<textarea></textarea>').firstElementChild as HTMLTextAreaElement;
  await userEvent.fill(source, line);
  await userEvent.click(source);
  await keyboard('{ControlOrMeta+a}{ControlOrMeta+c}');
  part(form, 'command').focus();
  await keyboard('{ControlOrMeta+v}');
}

test('a reset can be undone', async () => {
  const form = await mount({ usage: GREET, argv: ['Ada'] });
  await button('Reset').click();
  expect(form.argv).toBeNull();
  await button('Undo reset').click();
  expect(form.argv).toEqual(['Ada']);
});

test('an edited command fills the fields, and what does not fit is named and kept', async () => {
  const form = await mount({ usage: SAIL });
  await button('Edit').click();
  await page.getByRole('textbox', { name: 'Command line' }).fill("$ ./sail go 'Los Angeles' --speed 3 --fly");
  expect([control(form, '<port>').value, control(form, '--speed').value]).toEqual(['Los Angeles', '3']);
  expect([form.argv, textOf(part(form, 'unplaced'))]).toEqual([null, expect.stringContaining('--fly')]);
  await button('Discard them').click();
  expect(form.command).toBe("sail go 'Los Angeles' --speed=3");
});

test('the basic view is just a command line', async () => {
  const form = await mount({ spec: { usage: GREET, layout: { view: 'basic' } } });
  await page.getByRole('textbox').fill('Ada --loud');
  expect([part(form, 'field'), form.argv]).toEqual([null, ['Ada', '--loud']]);
});

test.each([
  ['powershell', "greet 'it''s $5'"],
  ['cmd', 'greet "it\'s $5"'],
])('the shown command is quoted for %s', async (shell, line) => {
  const form = await mount({ usage: GREET, argv: ["it's $5"] });
  await userEvent.selectOptions(part(form, 'shell'), shell);
  await expect.poll(() => textOf(part(form, 'command'))).toBe(line);
});

test('a paste on the bar fills the fields once, and can be undone and redone', async () => {
  const form = await mount({ usage: SAIL, argv: ['go', 'Oslo'] });
  await pasteOnBar(form, '$ sail mine set 1 2');
  await expect.poll(() => textOf(part(form, 'command'))).toBe('sail mine set 1 2');
  await button('Undo paste').click();
  expect(form.argv).toEqual(['go', 'Oslo']);
  expect(focused(form)).toBe(part(form, 'redo'));
  await keyboard('{Enter}');
  expect(form.argv).toEqual(['mine', 'set', '1', '2']);
});

test('a wrong paste stays in the box with a suggestion, and nothing is run or copied', async () => {
  const form = await mount({ usage: SAIL, argv: ['go', 'Oslo'], run: () => 1 });
  const starts = record(form, 'cli-form-start');
  await pasteOnBar(form, 'sail mine lfit 1 2');
  await expect.element(box()).toHaveValue('sail mine lfit 1 2');
  expect(remarks(form)).toMatch(/Did you mean lift\?/);
  await userEvent.click(part(form, 'submit'));
  await userEvent.click(part(form, 'copy'));
  expect([starts, form.command, textOf(part(form, 'status')), focused(form)]).toEqual([[], null, '', box().element()]);
  expect(await violations(form)).toEqual([]);
  await button('Undo paste').click();
  expect(form.argv).toEqual(['go', 'Oslo']);
});

test('after Copy, the box shows exactly what was copied', async () => {
  const form = await mount({ usage: SAIL });
  await button('Edit').click();
  await box().fill('sudo ./sail go "a b" --speed 3');
  expect(remarks(form)).toMatch(/left out: sudo/);
  await keyboard('{Enter}');
  await expect.element(box()).toHaveValue("sail go 'a b' --speed=3");
  expect(await pasted()).toBe("sail go 'a b' --speed=3");
});

test('a secret survives typing in the box, and a Backspace on its mask', async () => {
  const form = await mount({ usage: 'Usage: login <user> [--password=<p>]', argv: ['ada', '--password=plum'] });
  await button('Edit').click();
  await keyboard('{End}{Backspace}{Home}{Delete}l');
  await expect.element(box()).toHaveValue('login ada --password=•••••');
  expect([form.argv, control(form, '--password').value]).toEqual([['ada', '--password=plum'], 'plum']);
});

describe('the words of the command', () => {
  const argv = ['go', 'Oslo', '--speed=3', '-vv'];

  test('have a colour for each role', async () => {
    const form = await mount({ usage: SAIL, argv });
    const colors = ['.as-program', '.as-command', '.as-option', '.as-value'].map(
      (role) => getComputedStyle(find(form, role)).color,
    );
    expect(new Set(colors).size).toBe(4);
  });

  test('are marked while their field is focused or pointed at, and mark their field', async () => {
    const form = await mount({ usage: SAIL, argv });
    await userEvent.click(control(form, '--speed'));
    expect(marked(form)).toEqual(['--speed=3']);
    await userEvent.hover(control(form, '<port>'));
    expect(marked(form)).toEqual(['Oslo']);
    await word('-vv').hover();
    expect(control(form, '-v').closest('[data-marked]')).not.toBeNull();
  });

  test('lead to their field, by pointer and by keyboard', async () => {
    const form = await mount({ usage: SAIL, argv });
    await word('--speed=3').click();
    expect(focused(form)).toBe(control(form, '--speed'));
    part(form, 'command').focus();
    await keyboard('{ArrowRight}{ArrowRight}{Enter}');
    expect(focused(form)).toBe(control(form, '<port>'));
  });
});

describe('a ~ or a wildcard in a field', () => {
  const usage = 'Usage: count <file>...';

  test('gets a hint, and can be left to the shell', async () => {
    const form = await mount({ usage });
    await type(form, '<file>', '~/my notes/*.txt');
    expect([textOf(part(form, 'expansion')), form.command]).toEqual([
      expect.stringMatching(/exactly as typed/),
      "count '~/my notes/*.txt'",
    ]);
    await button('Let the shell expand it').click();
    expect(form).toMatchObject({ command: "count ~/'my notes/'*.txt", argv: null, values: null });
    expect(await violations(form)).toEqual([]);
    await button('Copy command').click();
    expect(await pasted()).toBe(form.command);
    await userEvent.selectOptions(part(form, 'shell'), 'cmd');
    expect(remarks(form)).toMatch(/cmd cannot expand/);
  });

  test('is never run while it is left to a shell', async () => {
    const form = await mount({ usage, run: () => 1 });
    const starts = record(form, 'cli-form-start');
    await button('Edit').click();
    await box().fill('count ~/o.png');
    await userEvent.click(part(form, 'submit'));
    expect([starts, remarks(form)]).toEqual([[], expect.stringMatching(/Only a shell can expand/)]);
  });

  test('can be replaced with the home folder, if the page knows it', async () => {
    const form = await mount({ usage: GREET, paths: { home: '/home/ada' }, argv: ['~/x'] });
    await button('Replace ~ with /home/ada').click();
    expect(form.argv).toEqual(['/home/ada/x']);
  });
});

describe.each([320, 1000])('at %i px', (width) => {
  const flags = Array.from({ length: 10 }, (_, index) => `--long-name-${index}`);
  const usage = `Usage: p [options]\n\nOptions:\n${flags.map((flag) => `  ${flag}=<v>  About it.`).join('\n')}\n  --note=<t>  A note. [type: text]`;

  async function mountLong() {
    await page.viewport(width, 560);
    onTestFinished(() => page.viewport(1000, 800));
    return mount({ usage, argv: flags.map((flag) => `${flag}=${'v'.repeat(width / 50)}`) });
  }

  test('a long command says that there is more, shows all of it on request, and breaks no word', async () => {
    const form = await mountLong();
    await button('Show the whole command').click();
    const line = part(form, 'command');
    expect(line.scrollHeight).toBeLessThanOrEqual(line.clientHeight + 1);
    expect(new Set([...line.children].map(({ clientHeight }) => clientHeight)).size).toBe(1);
    expect(document.documentElement.scrollWidth).toBeLessThanOrEqual(width);
    expect(await violations(form)).toEqual([]);
  });

  test('the bar never covers the focused control', async () => {
    const form = await mountLong();
    await userEvent.click(control(form, flags[0]));
    const overlap = () => {
      const own = focused(form)?.getBoundingClientRect() ?? new DOMRect();
      return own.bottom - part(form, 'bar').getBoundingClientRect().top;
    };
    while (focused(form) !== control(form, '--note')) {
      await keyboard('{Tab}');
      await expect.poll(overlap).toBeLessThanOrEqual(0);
    }
    control(form, '--note').style.height = '500px';
    await keyboard('a');
    await expect.poll(overlap).toBeLessThanOrEqual(0);
  });
});

test('"Copied" goes when another shell is chosen, since the clipboard holds the line for the first', async () => {
  const form = await mount({ usage: GREET, argv: ['a b'] });
  await button('Copy command').click();
  await expect.poll(() => textOf(part(form, 'status'))).toBe('Copied');
  await userEvent.selectOptions(part(form, 'shell'), 'cmd');
  expect(textOf(part(form, 'status'))).toBe('');
});

test.each([
  ['p –n a', /does not list –n.* Did you mean -n\?/],
  ['p –nf a', /Did you mean -nf\?/],
  ['p —level=3 a', /Did you mean --level\?/],
  ['p “a b”', /gets “ exactly as typed/],
  ['p –other a–n it’s', /^$/],
])('typographic dashes and quotes are pointed out only where they look like a slip: %s', async (line, remark) => {
  const form = await mount({ usage: 'Usage: p [-n] [-f] [--level=<n>] <file>...' });
  await button('Edit').click();
  await box().fill(line);
  expect(remarks(form)).toMatch(remark);
  expect(form.argv).toEqual(line.split(' ').slice(1));
});
