import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { BIN, folderWith } from '../support/bin.js';
import { openPage } from '../support/browser.js';
import { PYTHON } from '../support/python.js';

/** A script that declares these arguments, parses them into `args`, and then does its work. */
export const argparseScript = (work: string, ...declarations: string[]) =>
  [
    'import argparse, os, signal, subprocess, sys, time',
    'parser = argparse.ArgumentParser()',
    ...declarations.map((declaration) => `parser.add_argument(${declaration})`),
    'args = parser.parse_args()',
    work,
  ].join('\n');

/** Starts a process that prints an address, and ends it when the test ends. */
export async function startServing(file: string, args: string[], cwd: string, env: object = {}) {
  const child = spawn(file, args, { cwd, env: { ...process.env, CLI_FORM_DATA: `${cwd}/.data`, ...env } });
  const ended = once(child, 'close');
  onTestFinished(async () => void (child.kill(), await ended));
  const printed = { stdout: '', stderr: '' };
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of ['stdout', 'stderr'] as const) {
      createInterface(child[stream]).on('line', (line) => {
        printed[stream] += `${line}\n`;
        const [address] = /http:\S+token=\w+/.exec(line) ?? [];
        if (address) resolve(address);
      });
    }
    void ended.then(() => reject(new Error(printed.stderr)));
  });
  return { child, url, printed, ended };
}

interface Serving {
  files?: Record<string, string>;
  flags?: string[];
  env?: object;
  cwd?: string;
}

export async function serveScript(script: string, { files, flags = [], env, cwd }: Serving = {}) {
  const folder = cwd ?? folderWith({ 'tool.py': script, ...files });
  const args = [BIN, 'serve', '--no-open', ...flags, PYTHON, 'tool.py'];
  return { cwd: folder, ...(await startServing(process.execPath, args, folder, env)) };
}

/** Serves the script, and opens its form. */
export async function openScript(script: string, serving?: Serving) {
  const server = await serveScript(script, serving);
  return { ...server, ...(await openPage(server.url)) };
}

export function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    // A container may have nothing that collects ended orphans.
    return process.platform !== 'linux' || !/^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));
  } catch {
    return false;
  }
}
