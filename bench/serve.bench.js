import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright';
import { findBrowser } from '../scripts/find-browser.js';
import { bestTimes } from './best-times.js';
import { BIN, report } from './measure.js';

const python = process.env.PYTHON ?? 'python3';
const cwd = mkdtempSync(join(tmpdir(), 'cli-form-bench-'));
writeFileSync(
  join(cwd, 'tool.py'),
  'import argparse\np = argparse.ArgumentParser()\np.add_argument("--lines", type=int, default=500_000)\nfor n in range(p.parse_args().lines): print("line", n)',
);
const browser = await chromium.launch({ executablePath: findBrowser() });
const page = await browser.newPage();
const [submit, status] = [page.locator('[part~=submit]'), page.locator('[part=output-status]')];

/** @type {() => Promise<{ server: import('node:child_process').ChildProcess, url: string }>} */
async function start() {
  const env = { ...process.env, CLI_FORM_DATA: cwd };
  const server = spawn(process.execPath, [BIN, 'serve', '--no-open', python, 'tool.py'], { cwd, env });
  return { server, url: String((await once(server.stdout, 'data'))[0]).trim() };
}

/** @type {(url: string) => Promise<void>} */
async function load(url) {
  await page.goto(url);
  await submit.waitFor();
}

const { server, url } = await start();
const [floor = 0, whole = 0] = await bestTimes(
  [
    async () => {
      execFileSync(process.execPath, ['-e', '0']);
      execFileSync(python, ['tool.py', '--lines=0'], { cwd });
      await load(url);
    },
    async () => {
      const own = await start();
      await load(own.url);
      own.server.kill();
    },
  ],
  8,
);
report('from the command to a form, against the starts and the load', whole / floor, { most: 1.5 });

await load(url);
const [plain = 0, served = 0] = await bestTimes(
  [
    () => execFileSync('script', ['-qc', `${python} tool.py`, 'typescript'], { cwd, stdio: 'ignore' }),
    async () => {
      await submit.click();
      await status.getByText('Running').waitFor();
      await status.getByText('Finished').waitFor({ timeout: 120_000 });
    },
  ],
  3,
);
report('500,000 lines, against script into a file', served / plain, { most: 3 });

await page.locator('[data-dest=lines]').fill('1000000000');
await submit.click();
await page.waitForTimeout(3000);
const [stop = 0] = await bestTimes(
  [
    () =>
      page
        .locator('[part~=stop]')
        .click()
        .then(() => status.getByText('Stopped').waitFor()),
  ],
  1,
);
report('Stop in a flood', stop, { unit: ' ms', most: 2000 });
const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'))?.[1];
report("the server's peak memory", Number(peak) / 1000, { unit: ' MB', most: 200 });

server.kill();
await Promise.all([once(server, 'close'), browser.close()]);
rmSync(cwd, { recursive: true, force: true });
