import { resolve } from 'node:path';
import { PROBE_SECONDS } from './ask-probe.js';
import type { PythonCommand } from './python-command.js';
import type { Answer } from '../../argparse-bridge/probe-reply.js';
import { DiscoveryError, type DiscoverOptions } from './discovery.js';

export const GIVE_SPEC = 'give its interface with "cli-form serve --spec <file>"';

const MOST_LINES = 12;
const MOST_CHARACTERS = 2000;

/** The end of a program's text, without the control characters that would steer the terminal which shows it. */
function excerpt(text: string): string {
  const lines = text.trimEnd().slice(-MOST_CHARACTERS).split(/\r?\n/).slice(-MOST_LINES);
  return lines.map((line) => `  ${line.replace(/\p{Cc}/gu, ' ')}`).join('\n');
}

function lastWords({ stdout, stderr }: Answer): string {
  const text = [stdout.trim(), stderr.trim()].filter(Boolean).join('\n');
  return text ? `\nIt printed:\n${excerpt(text)}` : '';
}

function reason(answer: Answer, { program, target }: PythonCommand, options: DiscoverOptions): string {
  const name = `"${program.join(' ')}"`;
  if (answer.kind === 'missing') {
    if ('module' in target) {
      return `${answer.executable} has no module "${target.module}" that can be run. Check its name, install it there, or name the Python of its environment.`;
    }
    const place = options.via ? 'where the launcher starts it' : `at ${resolve(options.cwd, target.script)}`;
    return `There is no script "${target.script}" ${place}. Check its name, or give its path.`;
  }
  if (answer.kind === 'raised') {
    const trace = excerpt(answer.traceback);
    if (answer.inProbe)
      return `The parser of ${name} cannot be read:\n${trace}\nReport this to cli-form. Meanwhile, ${GIVE_SPEC}.`;
    const remedy = answer.module
      ? `${answer.executable} has no module "${answer.module}". Install it there, or name the Python of the script's environment, such as .venv/bin/python.`
      : `Mend that, or ${GIVE_SPEC}.`;
    return `${name} failed before it parsed its arguments:\n${trace}\n${remedy}`;
  }
  if (answer.kind === 'silent' && answer.limit) {
    const limit = answer.limit === 'time' ? `${options.seconds ?? PROBE_SECONDS} s` : '32 MB of output';
    return `${name} had not parsed its arguments after ${limit}, and was stopped. Parse them before the work starts, or ${GIVE_SPEC}.${lastWords(answer)}`;
  }
  if (answer.kind === 'silent') {
    return `${name} ${answer.ending} before its arguments could be read. Check that this command works in a terminal.${lastWords(answer)}`;
  }
  const ending = answer.kind === 'ended' && answer.status !== 0 ? `exited with status ${answer.status}` : 'ended';
  return `${name} ${ending}, and never parsed its arguments with argparse, optparse, click, typer, docopt or docpie. Check that it calls its parser, or ${GIVE_SPEC}.${lastWords(answer)}`;
}

/** Why the probe found no interface, and what to do next. */
export function explainFailure(answer: Answer, command: PythonCommand, options: DiscoverOptions): DiscoveryError {
  return new DiscoveryError(reason(answer, command, options));
}
