import { spawn } from 'node:child_process';
import { closeSync, constants as fsConstants, openSync, readSync } from 'node:fs';
import { constants } from 'node:os';
import { text } from 'node:stream/consumers';
import type { IPty } from '@lydell/node-pty';
import type { Child, ChildOptions } from './child.js';
import { windowsCommand } from './windows-command.js';

export type Terminals = typeof import('@lydell/node-pty');

/** Members that node-pty has on POSIX, but leaves out of its types. */
interface PosixTerminal extends IPty {
  readonly fd: number;
  readonly ptsName: string;
  on(event: 'end', listener: () => void): void;
}

/** The height of the screen that the output pane keeps. */
const ROWS = 24;
/** At four bytes per character, this stays below the shortest limit on a line, which is 1,024 bytes on macOS. */
const LINE_PIECE = /.{1,250}/gsu;

/** node-pty, unless it is not installed or has no binary for this system. */
export function loadTerminals(): Promise<Terminals | undefined> {
  return import('@lydell/node-pty').catch(() => undefined);
}

/** Node takes a short read after a hang-up for the end, although a terminal may hold 64 kB more. */
function readRest(fd: number, onOutput: ChildOptions['onOutput']): void {
  const buffer = Buffer.alloc(2 ** 16);
  try {
    for (let size; (size = readSync(fd, buffer)) > 0;) onOutput(buffer.subarray(0, size), 'stdout');
  } catch {
    // Reading an empty terminal fails with EIO.
  }
}

/** The words that `stty` prints about a terminal, such as `-echo`. */
async function readSettings(device: string): Promise<string[]> {
  const fd = openSync(device, fsConstants.O_RDONLY | fsConstants.O_NOCTTY | fsConstants.O_NONBLOCK);
  const stty = spawn('stty', ['-a'], { stdio: [fd, 'pipe', 'ignore'] }).on('error', () => undefined);
  closeSync(fd);
  return stty.stdout ? (await text(stty.stdout)).split(/\s+/) : [];
}

async function hidesInput(device: string): Promise<boolean> {
  const settings = await readSettings(device);
  // A line editor also turns the echo off, but reads single keys and shows them itself.
  return settings.includes('-echo') && settings.includes('icanon');
}

/** A terminal that reads whole lines cuts a long one short. Ctrl-D passes on the part so far without ending the line. */
async function keysForLine(line: string, device: string): Promise<string> {
  const pieces = line.match(LINE_PIECE) ?? [];
  const readsLines = pieces.length > 1 && (await readSettings(device).catch((): string[] => [])).includes('icanon');
  return `${pieces.join(readsLines ? '\x04' : '')}\r`;
}

export function startOnTerminal(terminals: Terminals, options: ChildOptions): Child {
  const { file, args, cwd, env, columns, onOutput } = options;
  const settings = { name: 'xterm-256color', cols: columns, rows: ROWS, cwd, env };
  const windows = process.platform === 'win32' ? windowsCommand(file, args, process.env.ComSpec) : undefined;
  const terminal = windows
    ? terminals.spawn(windows.file, windows.line, settings)
    : terminals.spawn(file, [...args], { ...settings, encoding: null });
  const posix = windows ? undefined : (terminal as PosixTerminal);
  terminal.onData((chunk) => onOutput(chunk, 'stdout'));
  posix?.on('end', () => readRest(posix.fd, onOutput));
  let typing = Promise.resolve();
  const type = async (line: string | null): Promise<void> => {
    if (line === null) terminal.write(windows ? '\x1a\r' : '\x04');
    else terminal.write(posix ? await keysForLine(line, posix.ptsName) : `${line}\r`);
  };
  return {
    pid: terminal.pid,
    isTerminal: true,
    exited: new Promise((resolve) => {
      terminal.onExit(({ exitCode, signal }) => {
        const name = Object.entries(constants.signals).find(([, number]) => number === signal)?.[0];
        resolve(signal ? { signal: name ?? String(signal) } : { status: exitCode });
      });
    }),
    write: (keys) => terminal.write(keys),
    answer: (line) => void (typing = typing.then(() => type(line))),
    ...(posix && { hidesInput: () => hidesInput(posix.ptsName).catch(() => false) }),
  };
}
