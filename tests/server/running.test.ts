// Running a real program through the page: output, prompts, Stop, reloads and crashes.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright';
import { describe, expect, test } from 'vitest';
import { field, sees, submit } from '../support/browser.js';
import { argparseScript, isRunning, openScript } from './support.js';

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
  await status(page, /Stopped/);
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
