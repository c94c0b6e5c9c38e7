import { spawn } from 'node:child_process';
import { Socket } from 'node:net';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { packageFolder } from '../package-folder.js';

/**
 * A small process that stops the runs if the server dies with no chance to do so, as from SIGKILL. It starts with the
 * first run. Windows needs none: there the system ends a process's children, and closes its pseudo-terminals.
 */
export class Watchdog {
  readonly #mark: string;
  readonly #groups = new Set<number>();
  #input: Writable | undefined;

  /** `mark` is in the environment of every run. */
  constructor(mark: string) {
    this.#mark = mark;
  }

  watch(group: number): void {
    if (process.platform === 'win32') return;
    this.#input ??= this.#start();
    this.#groups.add(group);
    this.#report();
  }

  forget(group: number): void {
    this.#groups.delete(group);
    this.#report();
  }

  /** Ends the watchdog. Call it after the runs have been stopped. */
  dismiss(): void {
    this.#input?.end();
    this.#input = undefined;
  }

  #report(): void {
    this.#input?.write(`${[...this.#groups].join(' ')}\n`);
  }

  #start(): Writable {
    const script = join(packageFolder(), 'dist', 'lib', 'watchdog.js');
    const child = spawn(process.execPath, [script, this.#mark], {
      cwd: '/',
      env: { ...process.env, NODE_OPTIONS: '' },
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    // The runs work without a watchdog, so its failure is not theirs.
    child.on('error', () => undefined).unref();
    child.stdin.on('error', () => undefined);
    if (child.stdin instanceof Socket) child.stdin.unref();
    return child.stdin;
  }
}
