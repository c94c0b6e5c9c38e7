import { randomBytes } from 'node:crypto';
import { capture } from './capture.js';
import { isInterpreter, type PythonCommand } from './python-command.js';
import { bootWords, payloadOf } from './python-files.js';
import type { Answer, Reply, Request, Start, Task } from '../../argparse-bridge/probe-reply.js';
import type { DiscoverOptions } from './discovery.js';

/** Importing a large library from a cold or remote disk can take most of this. */
export const PROBE_SECONDS = 60;
const MOST_BYTES = 32 * 2 ** 20;

/** Starts the program in its own Python, and stops it where it would parse its arguments. */
export async function askProbe(command: PythonCommand, request: Request, options: DiscoverOptions): Promise<Answer> {
  const marker = `cli-form-reply-${randomBytes(8).toString('hex')}:`;
  const marked = { ...request, marker };
  const payload = payloadOf(command, marked);
  // Windows allows only a short command line, but a launcher or a wrapper may not pass standard input on.
  const isDirect = !options.via && isInterpreter(command.interpreter[0] ?? '');
  const { limit, status, signal, ...output } = await capture(
    [...bootWords(command), isDirect ? '-' : payload],
    options,
    {
      seconds: options.seconds ?? PROBE_SECONDS,
      mostBytes: MOST_BYTES,
      env: { PYTHONUNBUFFERED: '1' },
      input: isDirect ? payload : undefined,
    },
  );
  const [stdout = '', rest] = output.stdout.toString().split(`\n${marker}`);
  const printed = { stdout, stderr: output.stderr.toString() };
  if (rest?.includes('\n')) return { ...(JSON.parse(rest.slice(0, rest.indexOf('\n'))) as Reply), ...printed };
  // Before 3.7, Python cannot even compile the lines that would tell its version.
  if (/File "<string>"[^]*SyntaxError|^cli-form: too old/.test(printed.stderr.slice(0, 1000))) {
    return { kind: 'too-old', ...printed };
  }
  const ending = status === undefined ? `was ended by ${signal ?? 'a signal'}` : `exited with status ${status}`;
  return { kind: 'silent', limit, ending, ...printed };
}

/** Puts a further question to a program whose interface is known. It is started as it was then. */
export type AskAgain = (request: Task & Partial<Start>, signal?: AbortSignal) => Promise<Answer>;
