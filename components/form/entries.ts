import { evaluate, type Evaluation } from '../../src/form/evaluate.js';
import { initialState } from '../../src/form/fill.js';
import { EMPTY_STATE, type FormState } from '../../src/form/state.js';
import type { Spec } from '../../src/model/spec.js';
import type { Parts } from '../on-demand/parts.js';
import { lastResult } from './last-result.js';

interface EntriesHost {
  readonly spec: Spec | null;
  readonly pin?: string | null | undefined;
}

export interface Filling {
  readonly state: FormState;
  /** What of the page's write fits no field, for its author. */
  readonly problems?: readonly string[];
}

/** Gives nothing while it waits for a part. */
type Fill = (spec: Spec) => Filling | undefined;

/** What has been entered into a form, and what follows from it. It can be written before the Spec is there. */
export class Entries {
  readonly #host: EntriesHost;
  readonly #parts: Parts;
  readonly #pinned = lastResult((pin: string) => pin.split(/\s+/).filter(Boolean));
  readonly #evaluate = lastResult(evaluate);
  /** What a reset goes back to, in JSON. */
  #prefill: string | undefined;
  #filling: Filling = { state: EMPTY_STATE };
  #program: string | undefined;
  #pending: Fill | undefined;
  #beforeReset: FormState | undefined;

  constructor(host: EntriesHost, parts: Parts) {
    this.#host = host;
    this.#parts = parts;
  }

  get state(): FormState {
    return this.#settle().state;
  }

  get problems(): readonly string[] {
    return this.#settle().problems ?? [];
  }

  /** Nothing while there is no Spec, or a write is still to be carried out. */
  get evaluation(): Evaluation | undefined {
    const [{ spec, pin }, { state }] = [this.#host, this.#settle()];
    return spec && !this.#pending ? this.#evaluate(spec, state, this.#pinned(pin ?? '')) : undefined;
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
    this.write((spec) => this.#parts.need('values')?.fillWithValues(spec, values, this.#pinned(this.#host.pin ?? '')));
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
    this.#settle();
    this.#beforeReset = before;
  }

  /** Carries out the last write. An edited usage text keeps what was entered, and another program's starts afresh. */
  #settle(): Filling {
    const { spec } = this.#host;
    if (spec && spec.name !== this.#program && !this.#pending) this.restart();
    const filling = spec && this.#pending?.(spec);
    if (filling)
      [this.#filling, this.#program, this.#pending, this.#beforeReset] = [filling, spec.name, undefined, undefined];
    return this.#filling;
  }
}
