import { randomBytes } from 'node:crypto';
import type { ProbeReply } from '../../argparse-bridge/probe-reply.js';
import { capture, describeExit } from './capture.js';
import type { DiscoverOptions } from './discovery.js';
import type { PythonCommand } from './python-command.js';
import { payloadOf, probeLaunch } from './python-files.js';

interface ProbeStart {
  /** The arguments that follow the script. */
  readonly args: readonly string[];
  /** Starts the script without `--help` after them. By default the probe decides that from the source. */
  readonly withoutHelp?: boolean;
}

type ProbeTask =
  | { readonly task: 'describe'; readonly trusted?: boolean; readonly command?: string }
  | { readonly task: 'check'; readonly argv: readonly string[] }
  | { readonly task: 'hook'; readonly argv: readonly string[]; readonly succeeded: boolean };

type ProbeRequest = (ProbeTask & ProbeStart) | { readonly task: 'scan' };

/** The probe's reply or the reason why there is none, with what the program printed. */
export type ProbeResult = { readonly stdout: string; readonly stderr: string } & (
  | ProbeReply
  | { readonly kind: 'no-reply'; readonly limit?: 'time' | 'size' | undefined; readonly ending: string }
  | { readonly kind: 'too-old' }
);

/** Sends another request to a program whose interface is known. It is started the same way as the first time. */
export type ProbeAgain = (request: ProbeTask & Partial<ProbeStart>, signal?: AbortSignal) => Promise<ProbeResult>;

/** Importing a large library from a cold or remote disk can take most of this. */
export const PROBE_SECONDS = 60;
const MAX_BYTES = 32 * 2 ** 20;

/** Starts the program in its own Python, and stops it where it would parse its arguments. */
export async function runProbe(
  command: PythonCommand,
  request: ProbeRequest,
  options: DiscoverOptions,
): Promise<ProbeResult> {
  const marker = `cli-form-reply-${randomBytes(8).toString('hex')}:`;
  const marked = { ...request, marker };
  const { words, input, dispose } = probeLaunch(command, payloadOf(command, marked), !!options.via);
  const { limit, ...output } = await capture(words, options, {
    seconds: options.seconds ?? PROBE_SECONDS,
    maxBytes: MAX_BYTES,
    env: { PYTHONUNBUFFERED: '1' },
    input,
  }).finally(dispose);
  const [stdout = '', rest] = output.stdout.toString().split(`\n${marker}`);
  const printed = { stdout, stderr: output.stderr.toString() };
  if (rest?.includes('\n')) return { ...(JSON.parse(rest.slice(0, rest.indexOf('\n'))) as ProbeReply), ...printed };
  // Before 3.7, Python cannot even compile the lines that would tell its version.
  if (/File "(?:<string>|.*boot\.py)"[^]*SyntaxError|^cli-form: too old/.test(printed.stderr.slice(0, 1000))) {
    return { kind: 'too-old', ...printed };
  }
  return { kind: 'no-reply', limit, ending: describeExit(output), ...printed };
}
