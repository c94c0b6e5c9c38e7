import { describeRefusal } from '../../src/argv/describe-refusal.js';
import { evaluate, type Evaluation } from '../../src/form/evaluate.js';
import { stateOfValues } from '../../src/form/fill-values.js';
import { initialState } from '../../src/form/fill.js';
import { EMPTY_STATE, type FormState } from '../../src/form/state.js';
import { isRecord } from '../../src/model/json.js';
import type { Spec, Values } from '../../src/model/spec.js';
import { lastResult } from './last-result.js';

interface EntriesHost {
  readonly spec: Spec | null;
  readonly pin?: string | null | undefined;
}

interface FillResult {
  readonly state: FormState;
  /** What of the page's write fits no field, for its author. */
  readonly problems?: readonly string[];
}

type Fill = (spec: Spec) => FillResult;

function parseOrUndefined(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** `given` is an object, or the JSON of the `values` attribute. */
function fillWithValues(spec: Spec, given: unknown, pinned: readonly string[]): FillResult {
  const values = typeof given === 'string' ? parseOrUndefined(given) : given;
  if (!isRecord(values))
    return { state: initialState(spec), problems: ['values: Give an object, such as {"<name>": "Ada"}.'] };
  const { state, refusals } = stateOfValues(spec, values as Values, pinned);
  const unusable = refusals.filter(({ kind }) => kind === 'unknown-key' || kind === 'wrong-shape');
  return { state, problems: unusable.map((refusal) => `values: ${describeRefusal(refusal).message}`) };
}

/** What has been entered into a form, and what follows from it. It can be written before the Spec is there. */
export class Entries {
  readonly #host: EntriesHost;
  readonly #pinned = lastResult((pin: string) => pin.split(/\s+/).filter(Boolean));
  readonly #evaluate = lastResult(evaluate);
  /** What a reset goes back to, in JSON. */
  #prefill: string | undefined;
  #result: FillResult = { state: EMPTY_STATE };
  #program: string | undefined;
  #pending: Fill | undefined;
  #beforeReset: FormState | undefined;

  constructor(host: EntriesHost) {
    this.#host = host;
  }

  get state(): FormState {
    return this.#applyPending().state;
  }

  get problems(): readonly string[] {
    return this.#applyPending().problems ?? [];
  }

  /** Nothing while there is no Spec, or a write is still to be carried out. */
  get evaluation(): Evaluation | undefined {
    const [{ spec, pin }, { state }] = [this.#host, this.#applyPending()];
    return spec ? this.#evaluate(spec, state, this.#pinned(pin ?? '')) : undefined;
  }

  /** Whether the last thing that happened was a reset. */
  get canUndo(): boolean {
    return !this.#pending && !!this.#beforeReset;
  }

  /** Whether a reset could change anything. */
  get isTouched(): boolean {
    const { texts, choices, rows, unplaced } = this.state;
    return texts.size + choices.size + rows.size + unplaced.length > 0;
  }

  write(fill: Fill): void {
    this.#pending = fill;
  }

  edit(state: FormState): void {
    this.write(() => ({ state }));
  }

  /** A text is the attribute's JSON, which a reset goes back to. */
  writeValues(values: object | string): void {
    if (typeof values === 'string') this.#prefill = values;
    this.write((spec) => fillWithValues(spec, values, this.#pinned(this.#host.pin ?? '')));
  }

  restart(): void {
    if (this.#prefill) this.writeValues(this.#prefill);
    else this.write((spec) => ({ state: initialState(spec) }));
  }

  /** Resets, or takes the last reset back. */
  toggleReset(): void {
    const before = this.state;
    if (this.#beforeReset) return this.edit(this.#beforeReset);
    this.restart();
    this.#applyPending();
    this.#beforeReset = before;
  }

  /** Carries out the last write. An edited usage text keeps what was entered, and another program's starts afresh. */
  #applyPending(): FillResult {
    const { spec } = this.#host;
    if (spec && spec.name !== this.#program && !this.#pending) this.restart();
    const result = spec && this.#pending?.(spec);
    if (result)
      [this.#result, this.#program, this.#pending, this.#beforeReset] = [result, spec.name, undefined, undefined];
    return this.#result;
  }
}
