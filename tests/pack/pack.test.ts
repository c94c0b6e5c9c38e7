import { spawnSync } from 'node:child_process';
import { chmodSync, renameSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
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
