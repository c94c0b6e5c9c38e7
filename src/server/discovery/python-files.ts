// The Python files are embedded in the bundle, so the probe also works behind ssh or in a container.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { isInterpreter, type PythonCommand } from './python-command.js';

const FILES = new Map(
  Object.entries(
    import.meta.glob<string>('../../../python/**/*.py', { query: '?raw', import: 'default', eager: true }),
  ).map(([path, text]) => [path.replace('../../../python/', ''), text]),
);

const BOOT = 'boot.py';
const STAND_INS = 'stand_ins/';
/** The modules of the probe that a plain run needs. */
const RUN_MODULES = /^cli_form_probe\/(?:__init__|main|program|session)\.py$/;

/** The modules that take the place of Gooey and clitogui, by their path on Python's search path. */
export function standInFiles(): [path: string, text: string][] {
  return [...FILES].flatMap(([path, text]) =>
    path.startsWith(STAND_INS) ? [[path.replace(STAND_INS, ''), text]] : [],
  );
}

/** The command that starts the probe. The payload is the next argument, or a line of standard input after `-`. */
export const bootWords = ({ interpreter }: PythonCommand): string[] => [...interpreter, '-c', FILES.get(BOOT) ?? ''];

/** The request and the sources, encoded so that no shell or terminal changes them. */
export function payloadOf({ target }: PythonCommand, request: { readonly task: string }): string {
  const needed = [...FILES].filter(([path]) =>
    request.task === 'run' ? path.startsWith(STAND_INS) || RUN_MODULES.test(path) : path !== BOOT,
  );
  const moduleOf = (path: string): string =>
    path.replace(/^stand_ins\/|(?:\/__init__)?\.py$/g, '').replaceAll('/', '.');
  const sources = Object.fromEntries(needed.map(([path, text]) => [moduleOf(path), text]));
  return deflateSync(JSON.stringify({ request: { ...request, program: target }, sources })).toString('base64');
}

interface ProbeLaunch {
  readonly words: string[];
  /** A line for standard input. */
  readonly input?: string;
  /** Removes any temporary files. */
  readonly dispose?: () => void;
}

/**
 * How the payload gets to Python. Standard input is best, but a launcher or a wrapper such as `conda run` may not pass it
 * on, so those get an argument. On Windows no command line is long enough for that, and a batch file such as pyenv's
 * `python.bat` cannot even be given the boot script's text. There, both go through temporary files.
 */
export function probeLaunch(command: PythonCommand, payload: string, hasLauncher: boolean): ProbeLaunch {
  const isWindows = process.platform === 'win32';
  if (isWindows && !hasLauncher) {
    const folder = mkdtempSync(join(tmpdir(), 'cli-form-probe-'));
    writeFileSync(join(folder, BOOT), FILES.get(BOOT) ?? '');
    writeFileSync(join(folder, 'payload'), payload);
    return {
      words: [...command.interpreter, join(folder, BOOT), `@${join(folder, 'payload')}`],
      dispose: () => rmSync(folder, { recursive: true, force: true }),
    };
  }
  const takesInput = hasLauncher ? isWindows : isInterpreter(command.interpreter[0] ?? '');
  return takesInput
    ? { words: [...bootWords(command), '-'], input: payload }
    : { words: [...bootWords(command), payload] };
}
