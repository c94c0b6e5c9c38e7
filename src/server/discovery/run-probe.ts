import { randomBytes } from 'node:crypto';
import type { ProbeReply } from '../../argparse-bridge/probe-reply.js';
import type { ProbeRequest, ProbeResult } from '../../argparse-bridge/probe-request.js';
import { capture, describeExit } from './capture.js';
import type { DiscoverOptions } from './discovery.js';
import type { PythonCommand } from './python-command.js';
import { payloadOf, probeLaunch } from './python-files.js';

/** Importing a large library from a cold or remote disk can take most of this. */
export const PROBE_SECONDS = 60;
const MAX_BYTES = 32 * 2 ** 20;

/** Starts the program in its own Python, and stops it where it would parse its arguments. */
export async function runProbe(
  command: PythonCommand,
  request: ProbeRequest,
  options: DiscoverOptions,
): Promise<ProbeResult> {
  if (options.probe) return options.probe(request);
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
