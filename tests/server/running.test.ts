// Running a real program through the page: output, prompts, Stop, reloads and crashes.

import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright';
import { describe, expect, test } from 'vitest';
import { field, sees, submit } from '../support/browser.js';
import { argparseScript, isRunning, openScript, serveScript } from './support.js';

const log = (page: Page) => page.locator('[part=output-log]').innerText();
const status = (page: Page, text: RegExp) => page.locator('[part=output-status]').filter({ hasText: text }).waitFor();
const poll = <Value>(read: () => Value) => expect.poll(read, { timeout: 30_000 });

async function started(work: string, serving = {}) {
  const opened = await openScript(argparseScript(work), serving);
  await submit(opened.page);
  return opened;
}

async function answer(page: Page, line: string) {
  await page.locator('[part=output-input] input').fill(line);
  await page.keyboard.press('Enter');
}

describe.each([
  ['a terminal', []],
  ['pipes', ['--pipes']],
])('on %s', (_, flags) => {
  test('output shows at once, also without a line end', async () => {
    const { page, errors } = await started('print("one"); sys.stdout.write("two"); time.sleep(600)', { flags });
    await poll(() => log(page)).toMatch(/^one\s+two/);
    expect(errors).toEqual([]);
  });

  test('any characters arrive whole, whatever the locale, and \\r rewrites its line', async () => {
    const work = String.raw`print("żółw 亀")
for part in (b"\xe4\xba", b"\x80 \xff!\n", b"10%\r55%", b"\r100%\n", b"done\r", b"\n"):
    os.write(1, part); time.sleep(0.05)`;
    const { page } = await started(work, { flags, env: { LC_ALL: 'C', PYTHONUTF8: '0' } });
    await status(page, /Finished/);
    expect((await log(page)).trim().split(/\n+/)).toEqual(['żółw 亀', '亀 \uFFFD!', '100%', 'done']);
  });

  test('a prompt is answered, and end-of-file is sent', async () => {
    const { page } = await started('print(input("Overwrite? ").upper(), repr(sys.stdin.read()))', { flags });
    await sees(page, 'Overwrite?');
    await answer(page, 'yes');
    await page.getByRole('button', { name: 'End input' }).click();
    await poll(() => log(page)).toContain("YES ''");
  });

  test('passwords are in no output, other answers are, and a long answer arrives whole', async () => {
    const work = `import getpass
size = input("Password length: ")
print("Enter the passphrase"); first = input()
second = getpass.getpass("Key: ")
print("got", len(first), len(second), second, args.password, len(input("Text: ")))`;
    const { page } = await openScript(argparseScript(work, '"--password"'), { flags });
    await submit(page, ['--password=pear-17']);
    for (const [prompt, type, line] of [
      ['length:', 'text', '12'],
      ['passphrase', 'password', 'zq'],
      ['Key:', 'password', 'plum-42'],
      ['Text:', 'text', 'é'.repeat(6000)],
    ]) {
      await page.locator(`[part=output-input] input[type=${type}][aria-label*="${prompt}"]`).waitFor();
      await answer(page, line);
    }
    await poll(() => log(page)).toMatch(/length: 12.*got 2 7 •+ •+ 6000/s);
    expect(await log(page)).not.toMatch(/zq|plum|pear/);
  });

  test('Stop lets the program clean up, and ends its children', async () => {
    const work = `try:
    print("child", subprocess.Popen(["sleep", "600"], start_new_session=True).pid); time.sleep(600)
finally:
    open("cleaned", "w")`;
    const { page, cwd } = await started(work, { flags });
    await sees(page, /child \d+/);
    const pid = Number(/\d+/.exec(await log(page))?.[0]);
    await page.locator('[part~=stop]').click();
    await status(page, /Stopped/);
    expect(existsSync(join(cwd, 'cleaned'))).toBe(true);
    await poll(() => isRunning(pid)).toBe(false);
  });
});

test('a password is hidden while typed, and does not appear in the output', async () => {
  const { page } = await started('import getpass; print("length", len(getpass.getpass()))');
  await page.locator('[part=output-input] input[type=password]').waitFor();
  await answer(page, 'plum-42');
  await poll(() => log(page)).toContain('length 7');
  expect(await log(page)).not.toContain('plum');
});

test('input is hidden whenever the echo is off, and stays hidden when its prompt times out', async () => {
  const work = `import getpass
signal.signal(signal.SIGUSR1, lambda *_: 1 / 0)
print("pid", os.getpid())
try: getpass.getpass("")
except ZeroDivisionError: input("Name: ")`;
  const { page } = await started(work);
  const box = page.locator('[part=output-input] input');
  await poll(() => box.getAttribute('type')).toBe('password');
  await box.fill('plum');
  process.kill(Number(/\d+/.exec(await log(page))?.[0]), 'SIGUSR1');
  await sees(page, 'Name:');
  await box.pressSequentially('-42', { delay: 150 });
  expect(await box.getAttribute('type')).toBe('password');
  await box.fill('');
  await poll(() => box.getAttribute('type')).toBe('text');
});

test('the exit status decides whether a run failed, not standard error', async () => {
  const { page } = await openScript(
    argparseScript('print("careful", file=sys.stderr); sys.exit(args.n)', '"n", type=int'),
  );
  await submit(page, ['0']);
  await status(page, /Finished/);
  expect(await log(page)).toContain('careful');
  await submit(page, ['3']);
  await status(page, /Failed.*exit code 3/s);
});

test('a crash shows its signal, and loses nothing that was typed', async () => {
  const { page } = await openScript(argparseScript('os.kill(os.getpid(), signal.SIGKILL)', '"name"'));
  await submit(page, ['Ada']);
  await status(page, /Failed.*SIGKILL/s);
  expect(await field(page, 'name').inputValue()).toBe('Ada');
});

test('the end of a flood of output is shown, and the whole log can be saved', async () => {
  const { page } = await started('for n in range(1, 500_001): print("line", n)');
  await status(page, /Finished/);
  await sees(page, 'Only the end of the output is shown');
  await poll(async () => (await log(page)).trim().slice(-11)).toBe('line 500000');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Save' }).click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8').split('\n')).toHaveLength(500_001);
});

const STUBBORN = `for one in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP): signal.signal(one, signal.SIG_IGN)
print("pid", os.getpid()); time.sleep(600)`;

test('a program that ignores signals is killed, by Stop and by closing the server', async () => {
  const { page, child, ended } = await started(STUBBORN);
  const pidOfRun = async () => (await sees(page, /pid \d+/), Number(/\d+/.exec(await log(page))?.[0]));
  const first = await pidOfRun();
  await page.locator('[part~=stop]').click();
  await page.locator('[part~=stop]').press('Enter');
  await status(page, /Stopped/);
  expect(isRunning(first)).toBe(false);
  await submit(page);
  await poll(pidOfRun).not.toBe(first);
  const second = await pidOfRun();
  child.kill('SIGINT');
  await ended;
  expect([isRunning(first), isRunning(second)]).toEqual([false, false]);
});

test('a reload finds the run and the fields again', async () => {
  const { page } = await openScript(argparseScript('print("before"); input(); print("after")', '"name"'));
  await field(page, 'name').fill('Ada');
  await submit(page);
  await sees(page, 'before');
  await page.reload();
  await sees(page, 'before');
  await answer(page, '');
  await sees(page, 'after');
  expect(await field(page, 'name').inputValue()).toBe('Ada');
});

test('history outlives the server without secrets, and so does a draft when the server crashes', async () => {
  const first = await openScript(argparseScript('print("ran")', '"name"', '"--password"'));
  await submit(first.page, ['Ada', '--password=plum']);
  await sees(first.page, 'ran');
  await field(first.page, 'name').fill('Unsent');
  const data = join(first.cwd, '.data');
  const saved = () =>
    readdirSync(data, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'utf8'))
      .join();
  await poll(saved).toMatch(/^(?=.*Unsent)(?=.*Ada)(?!.*plum)/s);
  first.child.kill('SIGKILL');
  await sees(first.page, /connection to cli-form is lost/);

  const { page } = await openScript('', { cwd: first.cwd });
  await poll(() => field(page, 'name').inputValue()).toBe('Unsent');
  await page.getByText('Presets and recent runs').click();
  await page.getByRole('button', { name: /tool.py.*Ada/ }).click();
  expect(await field(page, 'name').inputValue()).toBe('Ada');
});

test('a page outlives its server: it says so, keeps later typing, and continues with the next server', async () => {
  const script = argparseScript('print("hello", args.name); time.sleep(600)', '"name"');
  const { page, child, cwd } = await openScript(script);
  await submit(page, ['Ada']);
  await sees(page, 'hello Ada');
  child.kill('SIGKILL');
  await status(page, /No connection/);
  expect(await page.locator('[part=output-progress], [part=output-input]').count()).toBe(0);
  await sees(page, 'Your entries are saved');
  await field(page, 'name').fill('Bo');
  await sees(page, 'Your latest changes are only in this browser');

  const second = await serveScript('', { cwd });
  await status(page, /Interrupted/);
  await submit(page);
  await sees(page, 'hello Bo');
  await field(page, 'name').fill('Cy');
  second.child.kill('SIGINT');
  await sees(page, 'cli-form has been closed');
  await second.ended;
  const third = await openScript('', { cwd });
  await poll(() => field(third.page, 'name').inputValue()).toBe('Cy');
  await page.getByText('cli-form has been closed').waitFor({ state: 'hidden' });
});

test('an edited script gets a new form with the same entries, and a broken one says why', async () => {
  const { page, cwd } = await openScript(argparseScript('', '"name"', '"--old"'));
  await field(page, 'name').fill('Ada');
  await field(page, 'old').fill('gone');
  writeFileSync(join(cwd, 'tool.py'), 'import argparse\ndef (');
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await sees(page, /SyntaxError/);
  writeFileSync(join(cwd, 'tool.py'), argparseScript('print("hi", args.name, args.new)', '"name"', '"--new"'));
  await submit(page);
  await Promise.all([sees(page, 'and so has the command'), sees(page, /no longer have a field: .*gone/)]);
  await field(page, 'new').fill('here');
  await submit(page);
  await sees(page, 'hi Ada here');
});
