import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { sameData } from '../../src/model/json.js';
import type { Spec, Values } from '../../src/model/spec.js';
import { messageOf } from '../message-of.js';
import { lastResult } from './last-result.js';
import type { ChoiceLists, Choices } from './types.js';
import { withOverrides } from './source-controller.js';

interface ChoicesHost extends ReactiveControllerHost {
  readonly choices?: Choices | null | undefined;
}

/** Lays the page's choices over the Spec, so that they are drawn and enforced as declared ones are. */
export class ChoicesController implements ReactiveController {
  /** Why the page's choices cannot be used, for its author. */
  problem: string | undefined;
  loading: Promise<void> | undefined;
  readonly #host: ChoicesHost;
  readonly #entered: () => Values | undefined;
  #asked: { readonly choices: Choices; readonly entered: Values } | undefined;
  #answer: ChoiceLists | undefined;

  constructor(host: ChoicesHost, entered: () => Values | undefined) {
    this.#host = host;
    this.#entered = entered;
    host.addController(this);
  }

  apply(spec: Spec): Spec {
    const { choices } = this.#host;
    const lists = typeof choices === 'function' ? this.#answer : choices;
    return lists ? this.#apply(spec, lists) : spec;
  }

  hostUpdated(): void {
    const { choices } = this.#host;
    const entered = typeof choices === 'function' && this.#entered();
    if (!entered || (this.#asked?.choices === choices && sameData(this.#asked.entered, entered))) return;
    const asked = (this.#asked = { choices, entered });
    const take = (answer: ChoiceLists | undefined, problem?: string): void => {
      if (asked !== this.#asked || (sameData(answer, this.#answer) && problem === this.problem)) return;
      [this.#answer, this.problem] = [answer, problem];
      this.#host.requestUpdate();
    };
    this.loading = Promise.resolve(entered)
      .then(choices)
      .then(take, (error: unknown) => take(this.#answer, `choices: ${messageOf(error)}`));
  }

  readonly #apply = lastResult((spec: Spec, lists: ChoiceLists): Spec => {
    try {
      const fields = Object.entries(lists).map(([name, choices]) => [name, { choices }] as const);
      this.problem = undefined;
      return withOverrides(spec, { fields: Object.fromEntries(fields) });
    } catch (error) {
      this.problem = `choices: ${messageOf(error)}`;
      return spec;
    }
  });
}
