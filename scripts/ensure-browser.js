// Makes sure that the element's tests have a browser: one that is there, Playwright's download, or the system's package.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { findBrowser } from './find-browser.js';

/**
 * @param {string} program
 * @param {string[]} args
 * @returns {boolean}
 */
function run(program, args) {
  console.error(`No browser found. Trying: ${program} ${args.join(' ')}`);
  return spawnSync(program, args, { stdio: 'inherit', timeout: 600_000 }).status === 0;
}

const playwright = join(dirname(createRequire(import.meta.url).resolve('playwright/package.json')), 'cli.js');

if (!findBrowser()) run(process.execPath, [playwright, 'install', '--no-shell', 'chromium']);
if (!findBrowser() && process.getuid?.() === 0 && run('apt-get', ['update'])) {
  run('apt-get', ['install', '--yes', 'chromium-headless-shell']);
}
if (!findBrowser()) {
  console.error(`The element's tests need Chrome or Chromium. Install one, or set CHROME_BIN to its path:
  Debian   sudo apt-get install chromium-headless-shell
  Ubuntu   sudo snap install chromium
  Fedora   sudo dnf install chromium
  macOS    brew install --cask google-chrome
  Windows  winget install Google.Chrome`);
  process.exit(1);
}
