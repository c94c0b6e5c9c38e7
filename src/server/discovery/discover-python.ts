import { scopesOf } from '../../model/spec-index.js';
import type { Spec } from '../../model/spec.js';
import { specFromHelp } from '../help/spec-from-help.js';
import { askProbe, type AskAgain } from './ask-probe.js';
import { explainFailure, GIVE_SPEC } from './explain-failure.js';
import { gooeyUpdates } from '../../argparse-bridge/gooey/form-updates.js';
import { plainDiscovery } from './plain-discovery.js';
import type { PythonCommand } from './python-command.js';
import type { Answer, Found, ProbedParser } from '../../argparse-bridge/probe-reply.js';
import { specOfAnswer } from '../../argparse-bridge/spec-from-probe.js';
import { StandIns } from './stand-ins.js';
import { DiscoveryError, type DiscoverOptions, type Discovery } from './discovery.js';

const HELP_SIGN = /^ *(?:usage|synopsis)\b|^ {1,20}--?[a-z]/im;

const wordsOf = ({ program, args }: PythonCommand): string[] => [...program, ...args];

async function requireConsent(command: PythonCommand, doubt: string, { ask }: DiscoverOptions): Promise<void> {
  const risk = `"${wordsOf(command).join(' ')}" ${doubt} Started with --help, it may do its work.`;
  if (await ask?.(`${risk} Start it?`)) return;
  throw new DiscoveryError(`${risk} It was not started. Allow that with --yes, or ${GIVE_SPEC}.`);
}

function hasValidator({ actions, subparsers }: ProbedParser): boolean {
  return (
    actions.some(({ gooey }) => gooey?.options?.validator) ||
    (subparsers?.commands ?? []).some(({ parser }) => hasValidator(parser))
  );
}

/** Whether the program can judge something that the Spec cannot. Asking it costs a start of Python. */
function judgesValues(found: Found, spec: Spec): boolean {
  if (found.kind !== 'parser') return false;
  const all = scopesOf(spec).flatMap((scope) => scope.arguments ?? []);
  return all.some(({ customType, fileMode }) => customType ?? fileMode) || hasValidator(found.parser);
}

/** Only a script that clitogui drives can show a result short of its whole work, which Done then starts. */
function launches(
  standIns: StandIns,
  fixed: readonly string[],
  isInteractive: boolean,
): Pick<Discovery, 'launch' | 'finish' | 'dispose'> {
  const whole: Discovery['launch'] = (argv) => standIns.launch([...fixed, ...argv]);
  const dispose = (): void => standIns.dispose();
  if (!isInteractive) return { launch: whole, dispose };
  return { launch: (argv) => standIns.preview([...fixed, ...argv]), finish: whole, dispose };
}

async function discoveryOf(found: Found, command: PythonCommand, options: DiscoverOptions): Promise<Discovery> {
  const [fixed, startArgv] = [command.args.slice(0, found.taken), command.args.slice(found.taken)];
  const { gooey, interactive } = found.kind === 'parser' ? found : {};
  const words = gooey?.target ?? [...command.program, ...fixed];
  const read = specOfAnswer(found, words);
  const again: AskAgain = (request, signal) =>
    askProbe(command, { args: command.args, bare: found.bare, ...request }, { ...options, signal });
  const updates = gooey && (await gooeyUpdates(read.spec, gooey, again));
  const check: Discovery['check'] = async (argv, signal) => {
    const answer = await again({ task: 'check', argv }, signal);
    return answer.kind === 'checked' ? answer.errors : {};
  };
  return {
    ...plainDiscovery(words, read),
    ...(found.standIns &&
      launches(new StandIns(command, options, gooey?.target), gooey?.target ? [] : fixed, !!interactive)),
    ...(startArgv.length > 0 && { startArgv }),
    ...(judgesValues(found, read.spec) && { check }),
    ...updates,
  };
}

/** Reads the interface from the probe's first answer, or else from the program's help. */
export async function discoverPython(
  first: Answer,
  command: PythonCommand,
  options: DiscoverOptions,
): Promise<Discovery> {
  let answer = first;
  if (answer.kind === 'unnamed') {
    await requireConsent(command, 'names no argument parser that cli-form knows.', options);
    answer = await askProbe(command, { task: 'describe', args: command.args, trusted: true }, options);
  }
  if (answer.kind === 'parser' || answer.kind === 'usage') return discoveryOf(answer, command, options);

  if (answer.kind === 'too-old') {
    await requireConsent(command, 'runs on a Python before 3.8, where its parser cannot be read.', options);
  } else if (answer.kind !== 'ended' || answer.bare || !HELP_SIGN.test(`${answer.stdout}\n${answer.stderr}`)) {
    throw explainFailure(answer, command, options);
  }
  return plainDiscovery(wordsOf(command), await specFromHelp(wordsOf(command), options));
}

/** Only the source is read, to tell whether it needs the stand-ins. Nothing of the program runs. */
export async function pythonWithSpec(command: PythonCommand, spec: Spec, options: DiscoverOptions): Promise<Discovery> {
  const answer = await askProbe(command, { task: 'survey' }, options);
  if (answer.kind === 'missing' || answer.kind === 'raised') throw explainFailure(answer, command, options);
  const plain = plainDiscovery(wordsOf(command), { spec, notices: [] });
  if (answer.kind !== 'surveyed' || !answer.standIns) return plain;
  return { ...plain, ...launches(new StandIns(command, options), command.args, spec.run?.done === true) };
}
