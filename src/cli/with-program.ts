import { Readable } from 'node:stream';
import type { Values } from '../model/spec.js';
import { DiscoveryError } from '../server/discovery/types.js';
import type { ProgramOptions } from '../server/program-options.js';
import { ServeError } from '../server/serve-error.js';
import { listOf, textOf } from './command.js';
import { CliError, type Context } from './context.js';
import { interruptible } from './interruptible.js';
import { readInput } from './read-input.js';

/** For the usage text of each command that takes a program. */
export const PROGRAM_OPTIONS = `  --spec=<file>     A usage text or spec file. It gives the interface, or
                    overrides the one that is found.
  -y, --yes         Start a script to read its interface, even where it names
                    no known parser.
  --help-flag=<f>   What to ask the program with in place of --help: -h.
  --depth=<n>       Also ask its subcommands, this many levels deep.
                    [type: int] [range: 0..10] [default: 0]`;

async function askAtTerminal(question: string, context: Context, signal: AbortSignal): Promise<boolean> {
  context.stderr.write(`${question} [y/N] `);
  const input = context.stdin instanceof Readable ? context.stdin : Readable.from(context.stdin);
  const { createInterface } = await import('node:readline');
  const lines = createInterface({ input, signal });
  try {
    for await (const line of lines) return /^\s*y/i.test(line);
    signal.throwIfAborted();
    return false;
  } finally {
    lines.close();
  }
}

async function readSpec(path: string, context: Context): Promise<unknown> {
  const { parseSpecFile, specOfText } = await import('./load-source.js');
  const { text } = await readInput(path, context);
  return (await parseSpecFile(path, text))?.data ?? specOfText(path, text, {}, context);
}

/** Calls `work` with what `<program> [<arg>...]` and `PROGRAM_OPTIONS` say. Its failures become messages. */
export async function withProgram<Result>(
  values: Values,
  context: Context,
  work: (command: string[], options: ProgramOptions) => Promise<Result>,
): Promise<Result> {
  const path = textOf(values, '--spec');
  const canAsk = context.stdin.isTTY && context.stderr.isTTY;
  const options: ProgramOptions = {
    cwd: context.cwd(),
    env: context.env,
    spec: path === undefined ? undefined : await readSpec(path, context),
    helpFlag: textOf(values, '--help-flag'),
    depth: Number(values['--depth']),
  };
  try {
    return await interruptible((signal) => {
      const ask = (question: string): Promise<boolean> =>
        values['--yes'] ? Promise.resolve(true) : askAtTerminal(question, context, signal);
      const command = [...listOf(values, '<program>'), ...listOf(values, '<arg>')];
      return work(command, { ...options, signal, ...((values['--yes'] || canAsk) && { ask }) });
    });
  } catch (error) {
    throw error instanceof ServeError || error instanceof DiscoveryError ? new CliError(error.message) : error;
  }
}
