import { resolve } from 'node:path';
import type { ProbeResult } from '../../argparse-bridge/probe-request.js';
import type { PythonCommand } from './python-command.js';
import { DiscoveryError, type DiscoverOptions } from './discovery.js';
import { PROBE_SECONDS } from './run-probe.js';

export const GIVE_SPEC = 'give its interface with "cli-form serve --spec <file>"';

const MAX_LINES = 12;
const MAX_CHARACTERS = 2000;

/** The end of a program's output. Control characters are removed, since they would affect the user's terminal. */
function excerpt(text: string): string {
  const lines = text.trimEnd().slice(-MAX_CHARACTERS).split(/\r?\n/).slice(-MAX_LINES);
  return lines.map((line) => `  ${line.replace(/\p{Cc}/gu, ' ')}`).join('\n');
}

function printedExcerpt({ stdout, stderr }: ProbeResult): string {
  const text = [stdout.trim(), stderr.trim()].filter(Boolean).join('\n');
  return text ? `\nIt printed:\n${excerpt(text)}` : '';
}

function reason(result: ProbeResult, { program, target }: PythonCommand, options: DiscoverOptions): string {
  const name = `"${program.join(' ')}"`;
  if (result.kind === 'missing') {
    if ('module' in target) {
      return `${result.executable} has no module "${target.module}" that can be run. Check its name, install it there, or name the Python of its environment.`;
    }
    const place = options.via ? 'where the launcher starts it' : `at ${resolve(options.cwd, target.script)}`;
    return `There is no script "${target.script}" ${place}. Check its name, or give its path.`;
  }
  if (result.kind === 'raised') {
    const trace = excerpt(result.traceback);
    if (result.inProbe)
      return `The parser of ${name} cannot be read:\n${trace}\nReport this to cli-form. Meanwhile, ${GIVE_SPEC}.`;
    const remedy = result.module
      ? `${result.executable} has no module "${result.module}". Install it there, or name the Python of the script's environment, such as .venv/bin/python.`
      : `Fix that, or ${GIVE_SPEC}.`;
    return `${name} failed before it parsed its arguments:\n${trace}\n${remedy}`;
  }
  if (result.kind === 'no-reply' && result.limit) {
    const limit = result.limit === 'time' ? `${options.seconds ?? PROBE_SECONDS} s` : '32 MB of output';
    return `${name} had not parsed its arguments after ${limit}, and was stopped. Parse them before the work starts, or ${GIVE_SPEC}.${printedExcerpt(result)}`;
  }
  if (result.kind === 'no-reply') {
    return `${name} ${result.ending} before its arguments could be read. Check that this command works in a terminal.${printedExcerpt(result)}`;
  }
  const ending = result.kind === 'ended' && result.status !== 0 ? `exited with status ${result.status}` : 'ended';
  return `${name} ${ending}, and never parsed its arguments with a library that cli-form knows. Check that it calls its parser, or ${GIVE_SPEC}.${printedExcerpt(result)}`;
}

/** Why the probe found no interface, and what to do next. */
export function explainFailure(result: ProbeResult, command: PythonCommand, options: DiscoverOptions): DiscoveryError {
  return new DiscoveryError(reason(result, command, options));
}
