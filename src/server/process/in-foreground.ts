import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Launch } from '../discovery/discovery.js';
import { reasonOf } from '../serve-error.js';
import type { ProgramSettings } from './real-program.js';

/** Runs a command on the server's own terminal, where Ctrl-C reaches it. */
export async function runInForeground(launch: Launch, { cwd, env, launcher, notify }: ProgramSettings): Promise<void> {
  const wrapping = { interactive: true, isTerminal: process.stdin.isTTY, env: launch.env };
  const [name = '', ...args] = launcher?.wrap(launch.words, wrapping).words ?? launch.words;
  try {
    const child = spawn(name, args, { cwd, env: { ...env, ...launch.env }, stdio: 'inherit' });
    const [status, signal] = (await once(child, 'exit')) as [number | null, string | null];
    if (status !== 0) notify(`The final run ended with ${signal ?? `status ${status ?? ''}`}.`);
  } catch (error) {
    notify(`The final run cannot be started: ${reasonOf(error)}.`);
  }
}
