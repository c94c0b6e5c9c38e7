import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';

// The headless shell comes first, because it opens a page in less than half the time of the whole browser.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const MAC_APPS = ['Google Chrome', 'Chromium'].map((name) => `Applications/${name}.app/Contents/MacOS/${name}`);

/**
 * The path of a Chrome or Chromium: CHROME_BIN, then PATH, the usual places and Playwright's own.
 * @returns {string | undefined}
 */
export function findBrowser() {
  const { CHROME_BIN, PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (CHROME_BIN) {
    if (!existsSync(CHROME_BIN)) throw new Error(`CHROME_BIN is ${CHROME_BIN}, but there is no such file.`);
    return CHROME_BIN;
  }
  return [
    ...NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))),
    ...['/', homedir()].flatMap((root) => MAC_APPS.map((app) => join(root, app))),
    ...[PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].flatMap((root) =>
      root ? [join(root, 'Google/Chrome/Application/chrome.exe')] : [],
    ),
    '/opt/google/chrome/chrome',
    '/snap/bin/chromium',
    chromium.executablePath(),
  ].find((path) => existsSync(path));
}
