import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { chromium } from 'playwright';
import { findBrowser } from '../scripts/find-browser.js';
import { BIN, report } from './measure.js';

const PASSES = Number(process.env.PASSES ?? 4);
const program = [process.env.PYTHON ?? 'python3', fileURLToPath(new URL('../examples/chart.py', import.meta.url))];
const cwd = mkdtempSync(join(tmpdir(), 'cli-form-bench-'));
execFileSync(process.execPath, [BIN, 'pack', '--web', '-o', 'packed.html', ...program], { cwd, stdio: 'ignore' });
execFileSync(process.execPath, [BIN, 'build', '--run', '-o', 'built.html', ...program], { cwd, stdio: 'ignore' });
report('a page for a script with no packages', statSync(join(cwd, 'packed.html')).size / 1e6, {
  unit: ' MB',
  most: 10,
});

// Bare Pyodide cannot start from a file: URL.
const server = createServer(({ url = '' }, response) => {
  if (!/pyodide|python/.test(url)) return void response.setHeader('Content-Type', 'text/html').end();
  response.setHeader('Content-Type', url.endsWith('.wasm') ? 'application/wasm' : 'text/javascript');
  response.end(readFileSync(new URL(`../node_modules/pyodide/${basename(url)}`, import.meta.url)));
}).listen(0, '127.0.0.1');
await once(server, 'listening');
const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());

/** Notes in the page when its submit button first exists, and runs the form at once. */
const INSTRUMENT = `window.usable = new Promise((resolve) => {
  const look = () =>
    document.querySelector('cli-form')?.shadowRoot?.querySelector('[part~=submit]')
      ? resolve(performance.now())
      : setTimeout(look, 4);
  look();
});
window.runOnce = async () => {
  await usable;
  const form = document.querySelector('cli-form');
  form.argv = ['3', '5'];
  await form.updateComplete;
  const start = performance.now();
  form.requestSubmit();
  await new Promise((resolve) => form.addEventListener('cli-form-success', resolve));
  return [start, performance.now()];
};`;

const browser = await chromium.launch({ executablePath: findBrowser() });
const best = { built: Infinity, usable: Infinity, bare: Infinity, first: Infinity, later: Infinity };
/** @type {(name: keyof typeof best, time: unknown) => void} */
const note = (name, time) => void (best[name] = Math.min(best[name], Number(time)));

/** @type {(url: string, work: (page: import('playwright').Page) => Promise<void>) => Promise<void>} */
async function inNewPage(url, work) {
  const page = await browser.newPage();
  await page.addInitScript(INSTRUMENT);
  await page.goto(url, { waitUntil: 'commit' });
  await work(page);
  await page.close();
}

for (let pass = 0; pass < PASSES; pass++) {
  await inNewPage(pathToFileURL(join(cwd, 'built.html')).href, async (page) =>
    note('built', await page.evaluate('usable')),
  );
  await inNewPage(`http://127.0.0.1:${port}/`, async (page) =>
    note(
      'bare',
      await page.evaluate('import("/pyodide.mjs").then((m) => m.loadPyodide()).then(() => performance.now())'),
    ),
  );
  await inNewPage(pathToFileURL(join(cwd, 'packed.html')).href, async (page) => {
    note('first', await page.evaluate('runOnce().then(([, end]) => end)'));
    note('usable', await page.evaluate('usable'));
    // A user reads the result before running again.
    await page.waitForTimeout(best.bare);
    note('later', await page.evaluate('runOnce().then(([start, end]) => end - start)'));
  });
}
report('a usable form, against a page from build', best.usable / best.built, { most: 2 });
report("from opening to the first run's end, against Pyodide's start", best.first / best.bare, { most: 1.3 });
report("a later run, against Pyodide's start", best.later / best.bare, { most: 0.25 });

await browser.close();
server.close();
rmSync(cwd, { recursive: true, force: true });
