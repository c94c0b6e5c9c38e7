import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CurrentDiscovery } from '../../src/server/discovery/current-discovery.js';
import { runVariables } from '../../src/server/environment.js';
import { folderWith } from '../support/bin.js';
import { sees, submit } from '../support/browser.js';
import { PYTHON } from '../support/python.js';
import { destsOf } from './probe.js';
import { argparseScript, isRunning, openScript } from './support.js';

test.each([
  ['linux', { LANG: 'de_DE.UTF-8' }, 'utf-8', undefined],
  ['linux', {}, 'utf-8', undefined],
  ['linux', { LANG: 'C.UTF-8', LC_ALL: 'de_DE.ISO-8859-1' }, 'utf-8', 'utf-8'],
  ['linux', { LANG: 'C.UTF-8', PYTHONIOENCODING: 'ascii' }, 'utf-8', 'utf-8'],
  ['linux', { LANG: 'C.UTF-8' }, 'cp1252', 'cp1252'],
  ['win32', {}, 'utf-8', 'utf-8'],
] as const)('on %s with %j, output in %s needs PYTHONIOENCODING=%s', (platform, env, encoding, expected) => {
  expect(runVariables(env, { encoding, isTerminal: false }, platform).PYTHONIOENCODING).toBe(expected);
});

test('a script is read again only after it or one of its modules has changed', async () => {
  const parser = (flag: string) => `def main():\n${argparseScript('', `"${flag}"`).replace(/^/gm, '  ')}`;
  const cwd = folderWith({ 'tool.py': 'import cli\ncli.main()', 'cli.py': parser('--old') });
  const current = new CurrentDiscovery([PYTHON, '-B', 'tool.py'], { cwd, env: process.env });
  const first = await current.get();
  expect(await current.get()).toBe(first);

  writeFileSync(join(cwd, 'cli.py'), `${parser('--old')}\nimport not_installed`);
  await expect(current.get()).rejects.toThrow(/not_installed/);
  await expect(current.get()).rejects.toThrow(/not_installed/);
  writeFileSync(join(cwd, 'cli.py'), parser('--newer'));
  expect(destsOf((await current.get()).spec)).toEqual(['newer']);
});

test.each([[[]], [['--pipes']]])('a run does not outlive a server that is killed: %j', async (flags) => {
  const work = `signal.signal(signal.SIGHUP, signal.SIG_IGN)
daemon = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"], start_new_session=True)
print("pids", os.getpid(), daemon.pid, "end"); time.sleep(600)`;
  const { page, child } = await openScript(argparseScript(work), { flags });
  await submit(page);
  await sees(page, /pids .* end/);
  const pids = (await page.locator('[part=output-log]').innerText()).match(/\d+/g)?.map(Number) ?? [];
  expect(pids.map(isRunning)).toEqual([true, true]);
  child.kill('SIGKILL');
  await expect.poll(() => pids.map(isRunning), { timeout: 30_000 }).toEqual([false, false]);
});
