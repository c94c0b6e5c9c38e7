// The Python files are embedded in the bundle, so the probe also works behind ssh or in a container.
import { deflateSync } from 'node:zlib';
import type { PythonCommand } from './python-command.js';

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
