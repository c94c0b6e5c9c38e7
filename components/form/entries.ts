import { describeRefusal } from '../../src/argv/describe-refusal.js';
import { evaluate, type Evaluation } from '../../src/form/evaluate.js';
import { initialState, stateOfValues } from '../../src/form/fill.js';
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
  /** Messages for the page's author about values that fit no field. */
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
    return { state: initialState(spec), problems: ['values: Expected an object, such as {"<name>": "Ada"}.'] };
  const { state, refusals } = stateOfValues(spec, values as Values, pinned);
  const unusable = refusals.filter(({ kind }) => kind === 'unknown-key' || kind === 'wrong-shape');
  return { state, problems: unusable.map((refusal) => `values: ${describeRefusal(refusal).message}`) };
}

/** Holds what has been entered into a form, and evaluates it. Writes wait until the Spec has loaded. */
export class Entries {
  readonly #host: EntriesHost;
  readonly #pinned = lastResult((pin: string) => pin.split(/\s+/).filter(Boolean));
  readonly #evaluate = lastResult(evaluate);
  /** The JSON of the `values` attribute, which a reset restores. */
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

  /** This is `undefined` while there is no Spec. */
  get evaluation(): Evaluation | undefined {
    const { spec, pin } = this.#host;
    const { state } = this.#applyPending();
    return spec ? this.#evaluate(spec, state, this.#pinned(pin ?? '')) : undefined;
  }

  /** Whether the latest change was a reset. */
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

  /** A string is the JSON of the `values` attribute. */
  writeValues(values: object | string): void {
    if (typeof values === 'string') this.#prefill = values;
    this.write((spec) => fillWithValues(spec, values, this.#pinned(this.#host.pin ?? '')));
  }

  restart(): void {
    if (this.#prefill) this.writeValues(this.#prefill);
    else this.write((spec) => ({ state: initialState(spec) }));
  }

  /** Resets the form, or undoes the reset that was just made. */
  toggleReset(): void {
    const before = this.state;
    if (this.#beforeReset) return this.edit(this.#beforeReset);
    this.restart();
    this.#applyPending();
    this.#beforeReset = before;
  }

  /** Applies the latest write. Entries survive an edit of the usage text, but not a change to another program. */
  #applyPending(): FillResult {
    const { spec } = this.#host;
    if (spec && spec.name !== this.#program && !this.#pending) this.restart();
    if (spec && this.#pending) {
      this.#result = this.#pending(spec);
      this.#program = spec.name;
      this.#pending = undefined;
      this.#beforeReset = undefined;
    }
    return this.#result;
  }
}
