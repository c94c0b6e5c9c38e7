import { spawnSync } from 'node:child_process';
import { chmodSync, renameSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { planPack } from '../../src/pack/plan.js';
import { folderWith, runBin } from '../support/bin.js';
import { openPage, sees, submit } from '../support/browser.js';
import { startServing } from '../server/support.js';

const TOOL = '#!/bin/sh\nif [ "$1" = --help ]; then echo "Usage: tool <name>"; else echo "Hello, $1"; fi\n';

test('a packed folder runs from another path with nothing on PATH, ends with its tab, and says why it cannot start', async () => {
  const cwd = folderWith({ tool: TOOL });
  chmodSync(join(cwd, 'tool'), 0o755);
  const launcher = basename(runBin(['pack', './tool'], { cwd }).stdout.trim());
  expect(runBin(['pack', './tool'], { cwd }).stderr).toContain('is already there');
  const moved = join(folderWith(), 'for my colleague');
  renameSync(join(cwd, 'tool-form'), moved);
  rmSync(join(cwd, 'tool'));

  const env = { PATH: '/nowhere', DISPLAY: '', WAYLAND_DISPLAY: '', BROWSER: '' };
  const { url, ended } = await startServing(join(moved, launcher), [], cwd, env);
  const { page } = await openPage(url);
  await submit(page, ['Ada']);
  await sees(page, 'Hello, Ada');
  await page.close();
  expect((await ended)[0]).toBe(0);

  rmSync(join(moved, 'tool'));
  const failed = spawnSync(join(moved, launcher), { env, encoding: 'utf8' });
  expect([failed.status === 0, failed.stderr]).toEqual([false, expect.stringMatching(/tool.*cannot be found/)]);
});

test('a packed Python script has its packages, and is read where it runs', async () => {
  const script = `#!/somewhere/bin/python3
import os
from gooey import Gooey, GooeyParser
from parts.words import GREETING
@Gooey
def main():
    parser = GooeyParser()
    parser.add_argument("name", gooey_options={"validator": {"test": "len(user_input) > 1", "message": "Too short."}})
    parser.add_argument("--into", default=os.getcwd())
    print(GREETING, parser.parse_args().name)
main()`;
  const cwd = folderWith({ 'tool.py': script, 'parts/words.py': 'GREETING = "Welcome,"' });
  const launcher = basename(runBin(['pack', './tool.py'], { cwd }).stdout.trim());
  const moved = join(folderWith(), 'elsewhere');
  renameSync(join(cwd, 'tool-form'), moved);

  const { url } = await startServing(join(moved, launcher), ['--no-open'], moved);
  const { page } = await openPage(url);
  await sees(page, `Default: ${moved}`);
  await submit(page, ['A']);
  await sees(page, 'Too short.');
  await submit(page, ['Ada']);
  await sees(page, 'Welcome, Ada');
});

test("a console script is packed with its package, and without its author's interpreter", () => {
  const cwd = folderWith({ 'venv/bin/tool': '#!/author/python\nfrom tool.cli import main', 'lib/tool/cli.py': '' });
  const python = { interpreter: ['/author/python'], target: { script: 'venv/bin/tool' }, program: [], args: [] };
  const modules = { 'tool.cli': join(cwd, 'lib/tool/cli.py') };
  const { command, copies } = planPack({ words: ['venv/bin/tool'], python, modules }, [], cwd, 'linux');
  expect([command, [...copies.keys()]]).toEqual([
    ['python3', 'tool'],
    ['tool/__main__.py', 'tool/tool'],
  ]);
});
