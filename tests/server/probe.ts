import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { parseArgv, type Spec } from '../../src/index.js';
import { discover } from '../../src/server/discover.js';
import { folderWith } from '../support/bin.js';
import { PYTHON } from '../support/python.js';

/** A script's work. It must never run while the script is read. */
export const WORK = 'open("worked", "w")';

interface Reading {
  python?: string;
  args?: string[];
  files?: Record<string, string>;
  env?: Record<string, string>;
  consents?: boolean;
}

/** Reads a script's interface in a real Python, and checks that its work did not run. */
export async function readScript(script: string, { python = PYTHON, args = [], files, env, consents }: Reading = {}) {
  const cwd = folderWith({ 'tool.py': script, ...files });
  const discovery = await discover([python, 'tool.py', ...args], {
    cwd,
    env: { ...process.env, ...env },
    ask: () => Promise.resolve(!!consents),
  });
  discovery.dispose();
  expect(existsSync(join(cwd, 'worked'))).toBe(false);
  return { ...discovery, cwd };
}

export function valuesOf(spec: Spec, line: string) {
  const result = parseArgv(spec, line.split(' ').filter(Boolean));
  return result.ok ? result.values : result.errors;
}

export const destsOf = (scope?: { arguments?: Spec['arguments'] }) =>
  scope?.arguments?.filter(({ action }) => action !== 'help').map(({ dest }) => dest);

export const argumentOf = (spec: Spec, dest: string) => spec.arguments.find((argument) => argument.dest === dest);
