import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { format } from 'node:util';
import { programWords } from '../../model/spec-index.js';
import type { Spec } from '../../model/spec.js';
import type { JobContext, Program } from '../runs/program.js';
import type { RunOutcome } from '../../run/protocol.js';
import type { Interface } from './interface.js';
import { resultJson } from './result-json.js';

/** What a script's `run` is given. Its functions need no `this`. */
export interface ScriptRunContext {
  /** Aborted by Stop, and when the form is closed. */
  readonly signal: AbortSignal;
  readonly argv: readonly string[];
  /** Prints a line, as `console.log` does. */
  readonly print: (...parts: unknown[]) => void;
  /** Prints exactly this, as a terminal would. */
  readonly write: (text: string, stream?: 'stdout' | 'stderr') => void;
  /** `progress(0.75)` or `progress(3, 4, 'Resizing')`. `null` means that the figure is unknown. */
  readonly progress: (done: number | null, total?: number, label?: string) => void;
}

/** Does a script's work. The form shows what it returns by its kind, and what it throws as the failure. */
export type ScriptRun<Values, Result> = (values: Values, context: ScriptRunContext) => Result | Promise<Result>;

/** A function that ignores its signal counts as stopped after this many milliseconds. */
const STOP_WAIT = 1000;

export function scriptContext({
  signal,
  argv,
  write,
  update,
}: Pick<JobContext, 'signal' | 'argv' | 'write' | 'update'>): ScriptRunContext {
  return {
    signal,
    argv,
    print: (...parts) => write(`${format(...parts)}\n`, 'stdout'),
    write: (text, stream = 'stdout') => write(text, stream),
    progress: (done, total = 1, label) =>
      update({ progress: { fraction: done === null ? null : done / total, label } }),
  };
}

/** Runs a function of the script that serves the form. */
export class FunctionProgram<Values, Result> implements Program {
  readonly spec: Spec;
  readonly words: readonly string[];
  /** The last run that succeeded. */
  last: { values: Values; result: Result } | undefined;
  readonly #source: Interface<Values>;
  readonly #work: ScriptRun<Values, Result> | undefined;

  constructor(source: Interface<Values>, work: ScriptRun<Values, Result> | undefined) {
    this.spec = source.spec;
    this.words = programWords(source.spec);
    this.#source = source;
    this.#work = work;
  }

  async run(context: JobContext): Promise<RunOutcome> {
    const givenUp = once(context.signal, 'abort').then(() => sleep(STOP_WAIT, {}));
    return context.signal.aborted ? {} : Promise.race([this.#call(context), givenUp]);
  }

  async #call(context: JobContext): Promise<RunOutcome> {
    const { values, errors } = this.#source.read(context.argv);
    if (errors || !this.#work) return { errors };
    const result = await this.#work(values, scriptContext(context));
    if (context.signal.aborted) return {};
    this.last = { values, result };
    return { result: await resultJson(result, context.attach) };
  }
}
