import { matchArgv } from '../../argv/read-argv.js';
import { tokenize } from '../../argv/tokenize.js';
import { readDocopt } from '../read-docopt.js';
import { checkText } from '../../model/check-text.js';
import { UsageError } from '../../model/diagnostic.js';
import type { Spec } from '../../model/spec.js';
import { isDoubleDash } from '../../model/targets.js';
import { DocoptExit, DocoptLanguageError } from './errors.js';
import { givenOptions } from './given-options.js';

/** The settings of `docopt()`, named as in the npm package. */
export interface DocoptOptions {
  /** The arguments after the program name, or a string to split at spaces. The default is the process's arguments. */
  readonly argv?: readonly string[] | string;
  /** Whether `-h` and `--help` print the text. The default is true. */
  readonly help?: boolean;
  /** What `--version` prints. */
  readonly version?: string | null;
  /** Whether the first positional ends the options. */
  readonly options_first?: boolean;
  /** Whether to print and exit rather than throw. The default is true, except where there is no process to exit. */
  readonly exit?: boolean;
  /** Accepted and ignored, as by the npm package. */
  readonly name?: string | null;
}

/** docopt's dictionary of results. */
export type DocoptValues = Record<string, string | string[] | number | boolean | null>;

const KNOWN_OPTIONS = ['argv', 'name', 'help', 'version', 'options_first', 'exit'];

const DOCOPT_MESSAGES: Partial<Record<string, string>> = {
  'empty-text': '"usage:" (case-insensitive) not found.',
  'missing-usage': '"usage:" (case-insensitive) not found.',
  'second-usage': 'More than one "usage:" (case-insensitive).',
};

/** Carries the help or version text. It is thrown to the caller when `exit` is off, and is a success otherwise. */
class HelpRequested extends Error {}

function specOf(doc: string, optionsFirst?: boolean): Spec {
  try {
    checkText(doc);
    return readDocopt(doc, optionsFirst).spec;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new DocoptLanguageError(DOCOPT_MESSAGES[error.diagnostics[0]?.code ?? ''] ?? error.message, { cause: error });
  }
}

/** The usage section as docopt prints it: the heading's line, and the indented lines after it. */
function usageSection(doc: string, { synopsis = '' }: Spec): string {
  const lines = doc.split('\n');
  const start = lines.findIndex((line) => /usage:/i.test(line));
  const end = lines.findIndex((line, at) => at > start && !/^[ \t]/.test(line));
  const section = lines.slice(start, end < 0 ? undefined : end);
  // If the usage lines are not indented, docopt would print only the heading, so the synopsis is used instead.
  return section.length < synopsis.split('\n').length ? synopsis : section.join('\n').trim();
}

/** docopt treats `--` as a positional unless the usage declares `[--]`, so that reading is tried first. */
function argvCandidates(spec: Spec, argv: readonly string[]): (readonly string[])[] {
  const { words, dashesAt } = tokenize(spec, argv);
  if (dashesAt === undefined || matchArgv(spec, argv).occurrences.some(({ target }) => isDoubleDash(target)))
    return [argv];
  return [argv.toSpliced(argv.length - (words.length - dashesAt), 0, '--'), argv];
}

function read(doc: string, argv: readonly string[], options: DocoptOptions): DocoptValues {
  const { help = true, version } = options;
  const spec = specOf(doc, options.options_first);
  const given = givenOptions(spec, argv);
  if (help && (given.has('--help') || given.has('-h'))) throw new HelpRequested(doc.trimStart());
  if (version && given.has('--version')) throw new HelpRequested(version);
  for (const words of argvCandidates(spec, argv)) {
    const { refusals, values } = matchArgv(spec, words);
    const sorted = Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1));
    if (refusals.length === 0) return Object.fromEntries(sorted) as DocoptValues;
  }
  throw new DocoptExit(usageSection(doc, spec));
}

/** Parses a command line against a usage text, like the npm package `docopt`. Tags such as `[type: int]` are ignored. */
export function docopt(doc: string, options: DocoptOptions = {}): DocoptValues {
  const unknown = Object.keys(options).find((name) => !KNOWN_OPTIONS.includes(name));
  if (unknown !== undefined) throw new Error(`unrecognized argument to docopt: ${unknown}`);
  const { process } = globalThis as { process?: { argv?: string[]; exit?: (code?: number) => never } };
  const { argv = process?.argv?.slice(2) ?? [], exit = true } = options;
  try {
    return read(doc, typeof argv === 'string' ? (argv.match(/\S+/g) ?? []) : argv, options);
  } catch (error) {
    if (!exit || !process?.exit || !(error instanceof Error)) throw error;
    console.log(error.message);
    return error instanceof HelpRequested ? process.exit() : process.exit(1);
  }
}
