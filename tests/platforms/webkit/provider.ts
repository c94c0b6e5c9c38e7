// Runs Vitest's browser tests in the system's WebKitGTK. Playwright drives only its own patched build of WebKit, so
// this speaks WebDriver to Debian's webkit2gtk-driver, on a virtual display.

import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { defineBrowserProvider } from '@vitest/browser';
import { globSync } from 'tinyglobby';
import type { BrowserProvider, TestProject } from 'vitest/node';

/** WebDriver's codes for the keys that tests name. */
const KEYS: Record<string, string> = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  ControlOrMeta: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  Space: '\uE00D',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
};

/** GTK takes two clicks in one place within this many milliseconds for a double click. */
const DOUBLE_CLICK_TIME = 450;

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export class WebKitProvider implements BrowserProvider {
  readonly name = 'webkitgtk';
  readonly supportsParallelism = false;
  readonly initScripts = [fileURLToPath(new URL('locators.ts', import.meta.url))];
  #driver: ChildProcess | undefined;
  #url = '';
  #lastClick = { x: 0, y: 0, time: 0 };

  constructor({ browser }: Pick<TestProject, 'browser'>) {
    const register = (name: string, command: (...args: never[]) => Promise<unknown>) =>
      browser?.registerCommand(name as never, (_, ...args: unknown[]) => command(...(args as never[])) as never);
    register('press', (keys: string[]) => this.#press(keys));
    register('point', (x: number, y: number, clicks: number) => this.#point(x, y, clicks));
  }

  getCommandsContext() {
    return {};
  }

  async openPage(_: string, url: string) {
    if (!this.#driver) await this.#start();
    await this.#send('/url', { url });
  }

  /** Resolves with the value of a JavaScript expression in the page, which may be a promise. */
  async evaluate(expression: string) {
    await this.#send('/timeouts', { script: 240_000 });
    return this.#send('/execute/sync', { script: `return ${expression}`, args: [] });
  }

  async close() {
    const driver = this.#driver;
    this.#driver = undefined;
    if (!driver?.pid || driver.exitCode !== null) return;
    // The process group holds the display, the driver and the browser.
    process.kill(-driver.pid);
    await once(driver, 'exit');
  }

  async #start() {
    const binary = process.env.WEBKIT_BIN ?? globSync('/usr/lib/*/webkit2gtk-*/MiniBrowser', { absolute: true })[0];
    if (!binary || ['xvfb-run', 'WebKitWebDriver'].some((program) => spawnSync(program, ['--help']).error)) {
      throw new Error('The WebKit tests need the Debian packages webkit2gtk-driver, xvfb and xauth.');
    }
    const port = await freePort();
    const command = ['-a', '-s', '-screen 0 1600x1200x24', 'WebKitWebDriver', '--host=127.0.0.1', `--port=${port}`];
    this.#driver = spawn('xvfb-run', command, { detached: true, stdio: 'ignore' });
    // Vitest does not close its providers when it is interrupted.
    process.once('exit', () => void this.close());
    this.#url = `http://127.0.0.1:${port}`;
    while (!(await fetch(`${this.#url}/status`).catch(() => undefined))) {
      if (this.#driver.exitCode !== null) throw new Error('WebKitWebDriver ended before it was ready.');
      await delay(100);
    }
    const capabilities = { alwaysMatch: { 'webkitgtk:browserOptions': { binary, args: ['--automation'] } } };
    const { sessionId } = await this.#send('/session', { capabilities });
    this.#url += `/session/${sessionId}`;
    await this.#send('/window/rect', { width: 1400, height: 1100 });
  }

  async #send(path: string, body: object) {
    const response = await fetch(this.#url + path, { method: 'POST', body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKitWebDriver refused ${path}: ${value.error}. ${value.message}`);
    return value;
  }

  /** Each item is a key, or a combination such as `Control+v`. */
  async #press(combinations: string[]) {
    for (const combination of combinations) {
      const keys = combination.split(/(?<=.)\+/).map((key) => KEYS[key] ?? key);
      const actions = [
        ...keys.map((value) => ({ type: 'keyDown', value })),
        ...keys.toReversed().map((value) => ({ type: 'keyUp', value })),
      ];
      await this.#send('/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
    }
  }

  async #point(x: number, y: number, clicks: number) {
    const last = this.#lastClick;
    if (Math.hypot(x - last.x, y - last.y) < 10) await delay(Math.max(0, last.time + DOUBLE_CLICK_TIME - Date.now()));
    const click = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));
    const actions = [{ type: 'pointerMove', x, y }, ...Array.from({ length: clicks }, () => click).flat()];
    await this.#send('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
    if (clicks > 0) this.#lastClick = { x, y, time: Date.now() };
  }
}

export const webkit = () =>
  defineBrowserProvider({
    name: 'webkitgtk',
    supportedBrowser: ['webkit'],
    providerFactory: (project) => new WebKitProvider(project),
  });
