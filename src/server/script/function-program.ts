import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { programWords } from '../../model/spec-index.js';
import type { Spec } from '../../model/spec.js';
import type { Run, RunContext } from '../../run/contract.js';
import type { Program, ProgramOutcome } from '../runs/program.js';
import type { ScriptInterface } from './interface.js';

/** A function that ignores its signal counts as stopped after this many milliseconds. */
const STOP_WAIT = 1000;

/** Runs a function of the script that serves the form. */
export class FunctionProgram<Values, Result> implements Program {
  readonly spec: Spec;
  readonly words: readonly string[];
  /** The last run that succeeded. */
  last: { values: Values; result: Result } | undefined;
  readonly #source: ScriptInterface<Values>;
  readonly #work: Run<Values, Result> | undefined;

  constructor(source: ScriptInterface<Values>, work: Run<Values, Result> | undefined) {
    this.spec = source.spec;
    this.words = programWords(source.spec);
    this.#source = source;
    this.#work = work;
  }

  async run(context: RunContext): Promise<ProgramOutcome> {
    const abandoned = once(context.signal, 'abort').then(() => sleep(STOP_WAIT, {}));
    return context.signal.aborted ? {} : Promise.race([this.#call(context), abandoned]);
  }

  async #call(context: RunContext): Promise<ProgramOutcome> {
    const { values, errors } = this.#source.read(context.argv);
    if (errors || !this.#work) return { errors };
    const result = await this.#work(values, context);
    if (context.signal.aborted) return {};
    this.last = { values, result };
    return { result };
  }
}
