import { createInterface } from 'node:readline/promises';
import { Readable } from 'node:stream';
import type { Values } from '../model/spec.js';
import { DiscoveryError } from '../runner/discovery/types.js';
import { ServeError } from '../runner/serve-error.js';
import { listOf, textOf } from './command.js';
import { CliError, type Context } from './context.js';
import { parseSpecFile, specOfText } from './load-source.js';
import { readInput } from './read-input.js';

/** For the usage text of each command that takes a program. */
export const PROGRAM_OPTIONS = `  --spec=<file>     A usage text or spec file. It gives the interface, or
                    overrides the one that is found.
  -y, --yes         Start a script to read its interface, even where it names
                    no known parser.`;

export interface GivenProgram {
  readonly command: string[];
  readonly spec: unknown;
  readonly ask: ((question: string) => Promise<boolean>) | undefined;
}

async function askAtTerminal(question: string, context: Context): Promise<boolean> {
  context.stderr.write(`${question} [y/N] `);
  const input = context.stdin instanceof Readable ? context.stdin : Readable.from(context.stdin);
  const lines = createInterface({ input });
  try {
    for await (const line of lines) return /^\s*y/i.test(line);
    return false;
  } finally {
    lines.close();
  }
}

async function readSpec(path: string, context: Context): Promise<unknown> {
  const { text } = await readInput(path, context);
  return (await parseSpecFile(path, text))?.data ?? specOfText(path, text, {}, context);
}

/** What `<program> [<arg>...]` and `PROGRAM_OPTIONS` say. */
export async function givenProgram(values: Values, context: Context): Promise<GivenProgram> {
  const path = textOf(values, '--spec');
  const canAsk = context.stdin.isTTY && context.stderr.isTTY;
  return {
    command: [...listOf(values, '<program>'), ...listOf(values, '<arg>')],
    spec: path === undefined ? undefined : await readSpec(path, context),
    ask: values['--yes'] ? () => Promise.resolve(true) : canAsk ? (question) => askAtTerminal(question, context) : undefined,
  };
}

/** For a `catch`: the runner's own failures are told by their message alone. */
export function asCliError(error: unknown): never {
  throw error instanceof ServeError || error instanceof DiscoveryError ? new CliError(error.message) : error;
}
