// The Python side travels inside the bundle, so that it needs no files where it runs: behind ssh, or in a container.
import { deflateSync } from 'node:zlib';
import type { PythonCommand } from './python-command.js';

const FILES = new Map(
  Object.entries(import.meta.glob<string>('../../../python/**/*.py', { query: '?raw', import: 'default', eager: true })).map(
    ([path, text]) => [path.replace('../../../python/', ''), text],
  ),
);

const BOOT = 'boot.py';
const STAND_INS = 'stand_ins/';
/** What a run needs of the probe. */
const STARTER = /^cli_form_probe\/(?:__init__|main|program|session)\.py$/;

/** The modules that take the place of Gooey and clitogui, by their path on Python's search path. */
export function standInFiles(): [path: string, text: string][] {
  return [...FILES].flatMap(([path, text]) =>
    path.startsWith(STAND_INS) ? [[path.replace(STAND_INS, ''), text]] : [],
  );
}

/** What starts the Python side. Its payload is the next word, or else a line of standard input. */
export const bootWords = ({ interpreter }: PythonCommand): string[] => [...interpreter, '-c', FILES.get(BOOT) ?? ''];

/** The request and the sources, as one word that no shell or terminal changes. */
export function payloadOf({ target }: PythonCommand, request: { readonly task: string }): string {
  const needed = [...FILES].filter(([path]) =>
    request.task === 'run' ? path.startsWith(STAND_INS) || STARTER.test(path) : path !== BOOT,
  );
  const moduleOf = (path: string): string =>
    path.replace(/^stand_ins\/|(?:\/__init__)?\.py$/g, '').replaceAll('/', '.');
  const sources = Object.fromEntries(needed.map(([path, text]) => [moduleOf(path), text]));
  return deflateSync(JSON.stringify({ request: { ...request, program: target }, sources })).toString('base64');
}
