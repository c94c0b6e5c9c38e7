import { describeRefusal, refuse } from '../../src/argv/refusal.js';
import { evaluate, type Evaluation } from '../../src/form/evaluate.js';
import { initialState, stateOfValues, type Filled } from '../../src/form/fill.js';
import { EMPTY_STATE, type FormState } from '../../src/form/state.js';
import { isRecord } from '../../src/model/json.js';
import type { Spec, Values } from '../../src/model/spec.js';
import { quoted } from '../../src/model/template.js';
import { lastResult } from './last-result.js';

interface EntriesHost {
  readonly spec: Spec | null;
  readonly pin?: string | null | undefined;
}

/** What has been entered into a form, and what follows from it. It can be written before the Spec is there. */
export class Entries {
  /** What of the page's last write fits no field, for its author. */
  problems: readonly string[] = [];
  readonly #host: EntriesHost;
  readonly #pinned = lastResult((pin: string) => pin.split(/\s+/).filter(Boolean));
  readonly #evaluate = lastResult(evaluate);
  /** What a reset goes back to, in JSON. */
  #prefill: string | undefined;
  #state = EMPTY_STATE;
  #program: string | undefined;
  #pending: ((spec: Spec) => Filled) | undefined;
  #beforeReset: FormState | undefined;

  constructor(host: EntriesHost) {
    this.#host = host;
  }

  get pinned(): readonly string[] {
    return this.#pinned(this.#host.pin ?? '');
  }

  /** An edited usage text keeps what was entered. Another program's starts afresh. */
  get state(): FormState {
    const { spec } = this.#host;
    if (!spec || (!this.#pending && spec.name === this.#program)) return this.#state;
    const { state, refusals } = (this.#pending ?? this.#start)(spec);
    this.problems = refusals
      .filter(({ kind }) => /^(?:unknown-key|wrong-shape)$/.test(kind))
      .map((refusal) => `values: ${describeRefusal(refusal).message}`);
    [this.#state, this.#program, this.#pending, this.#beforeReset] = [state, spec.name, undefined, undefined];
    return state;
  }

  get evaluation(): Evaluation | undefined {
    const { spec } = this.#host;
    return spec ? this.#evaluate(spec, this.state, this.pinned) : undefined;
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

  /** A text is the attribute's JSON, which a reset goes back to. */
  writeValues(values: Partial<Values> | string): void {
    if (typeof values === 'string') this.#prefill = values;
    else if (!isRecord(values)) throw new TypeError('values is an object, such as { "<name>": "Ada" }.');
    this.write(typeof values === 'string' ? this.#start : (spec) => stateOfValues(spec, values, this.pinned));
  }

  edit(state: FormState): void {
    this.write(() => ({ state, refusals: [] }));
  }

  write(fill: (spec: Spec) => Filled): void {
    this.#pending = fill;
  }

  restart(): void {
    this.write(this.#start);
  }

  /** Resets, or takes the last reset back. */
  toggleReset(): void {
    const before = this.state;
    if (this.#beforeReset) return this.edit(this.#beforeReset);
    this.restart();
    // Reading the state carries the reset out.
    if (this.state !== before) this.#beforeReset = before;
  }

  readonly #start = (spec: Spec): Filled => {
    const fresh = { state: initialState(spec), refusals: [] };
    if (this.#prefill === undefined) return fresh;
    try {
      return stateOfValues(spec, JSON.parse(this.#prefill) as Values, this.pinned);
    } catch {
      const details = { name: 'The attribute', value: quoted(this.#prefill), example: '{"<name>": "Ada"}' };
      return { ...fresh, refusals: [refuse('wrong-shape', undefined, details)] };
    }
  };
}
