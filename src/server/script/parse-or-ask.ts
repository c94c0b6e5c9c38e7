import { basename } from 'node:path';
import { isParser } from '../../argparse-bridge/internals.js';
import { quotePosix } from '../../argv/shell/posix.js';
import { programWords } from '../../model/spec-index.js';
import type { Values } from '../../model/spec.js';
import { dataFolder, SavedData } from '../files/saved-data.js';
import { packageFolder } from '../package-folder.js';
import { settleOptions, type ServerOptions } from '../server-options.js';
import { startServer } from '../http/start-server.js';
import type { FieldErrors, Run } from '../../run/contract.js';
import { exitCodeOf, untilClosed } from '../until-closed.js';
import { FunctionProgram } from './function-program.js';
import { interfaceOfText, type ScriptInterface } from './interface.js';
import { interfaceOfParser } from './parser-interface.js';
import { withTerminalContext } from './terminal-context.js';

export interface AskOptions extends ServerOptions {
  /** A command line to parse, even an empty one. If it is given, no form opens. */
  readonly argv?: readonly string[] | undefined;
  /** What `--version` prints, for a usage text. */
  readonly version?: string | undefined;
  /** If the form is closed without an answer, `false` rejects with a `FormClosedError` instead of exiting. */
  readonly exit?: boolean | undefined;
}

/** The last successful run. If Done was pressed before any run, it has the form's values and no result. */
export interface LastRun<Parsed, Result> {
  readonly values: Parsed;
  readonly result: Result | undefined;
}

/** The form was closed before it was submitted. */
export class FormClosedError extends Error {
  override readonly name = 'FormClosedError';
}

/** An `ArgumentParser` of the npm package `argparse`, from any installed copy. */
export interface ArgumentParserLike<Parsed> {
  parse_args(argv?: string[]): Parsed;
}

type WithRun<Parsed, Result> = AskOptions & { readonly run: Run<Parsed, Result> };
type AnyOptions = AskOptions & Partial<WithRun<unknown, unknown>>;

async function runInTerminal(
  source: ScriptInterface<unknown>,
  argv: readonly string[],
  { run }: AnyOptions,
): Promise<LastRun<unknown, unknown>> {
  const values = source.parse(argv);
  const command = quotePosix([...programWords(source.spec), ...argv]);
  return { values, result: run && (await withTerminalContext(argv, command, (context) => run(values, context))) };
}

async function askInForm(source: ScriptInterface<unknown>, options: AnyOptions): Promise<LastRun<unknown, unknown>> {
  const { run, exit = true } = options;
  const settled = settleOptions(options);
  const { spec } = source;
  const program = new FunctionProgram(
    { ...source, spec: run ? { ...spec, run: { ...spec.run, done: true } } : spec },
    run,
  );
  let answer: LastRun<unknown, unknown> | undefined;
  const take = (argv: readonly string[]): FieldErrors => {
    if (!answer && !program.last) {
      const { values, errors } = source.read(argv);
      if (errors) return errors;
      answer = { values, result: undefined };
    }
    answer ??= program.last;
    return {};
  };
  packageFolder();
  const server = await startServer({
    ...settled,
    program,
    saved: new SavedData(dataFolder(settled.env), basename(spec.name), [process.argv[1] ?? '', spec.name]),
    sharesFiles: true,
    closeWhenIdle: true,
    handOver: { asksOnce: !run, take },
  });
  settled.notify(`The form is at ${server.url}`);
  const signal = await untilClosed(server);
  if (signal) process.exit(exitCodeOf(signal));
  // Closing the tab after a run counts as Done.
  answer ??= program.last;
  if (answer) return answer;
  const error = new FormClosedError('The form was closed before it was submitted.');
  if (!exit) throw error;
  settled.notify(error.message);
  process.exit(1);
}

/**
 * Parses the script's command line. If there are no arguments, it opens a form and resolves with its values. With
 * `run`, the form stays open for repeated runs until Done, and a command line runs it once.
 */
export function parseOrAsk<Parsed, Result>(
  parser: ArgumentParserLike<Parsed>,
  options: WithRun<Parsed, Result>,
): Promise<LastRun<Parsed, Result>>;
export function parseOrAsk<Parsed>(parser: ArgumentParserLike<Parsed>, options?: AskOptions): Promise<Parsed>;
export function parseOrAsk<Result>(
  usage: string | object,
  options: WithRun<Values, Result>,
): Promise<LastRun<Values, Result>>;
export function parseOrAsk(usage: string | object, options?: AskOptions): Promise<Values>;
export async function parseOrAsk(given: string | object, givenOptions: AskOptions = {}): Promise<unknown> {
  const options: AnyOptions = givenOptions;
  const source = isParser(given) ? interfaceOfParser(given) : interfaceOfText(given, options.version);
  const argv = options.argv ?? (process.argv.length > 2 ? process.argv.slice(2) : undefined);
  const last = await (argv ? runInTerminal(source, argv, options) : askInForm(source, options));
  return options.run ? last : last.values;
}
