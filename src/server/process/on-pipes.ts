import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Child, ChildOptions } from './child.js';
import { windowsCommand } from './windows-command.js';

/** How many milliseconds the pipes are read after the exit, in case a leftover process keeps them open. */
const LAST_OUTPUT_WAIT = 500;

export async function startOnPipes({ file, args, cwd, env, onOutput }: ChildOptions): Promise<Child> {
  const windows = process.platform === 'win32' ? windowsCommand(file, args, process.env.ComSpec) : undefined;
  const child = windows
    ? spawn(windows.file, [windows.line], {
        cwd,
        env,
        argv0: `"${windows.file}"`,
        windowsVerbatimArguments: true,
        windowsHide: true,
      })
    : // In a session of its own, it cannot prompt on the server's terminal, which the user may not see.
      spawn(file, args, { cwd, env, detached: true });
  await once(child, 'spawn');
  // The program may have closed its input.
  child.stdin.on('error', () => undefined);
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].on('data', (chunk: Buffer) => onOutput(chunk, stream));
    child.on('exit', () => setTimeout(() => child[stream].destroy(), LAST_OUTPUT_WAIT).unref());
  }
  return {
    pid: child.pid ?? NaN,
    isTerminal: false,
    exited: new Promise((resolve) => {
      child.on('close', (status, signal) => resolve({ status: status ?? undefined, signal: signal ?? undefined }));
    }),
    write: (text) => child.stdin.write(text),
    answer: (line) => (line === null ? child.stdin.end() : child.stdin.write(`${line}\n`)),
  };
}
