import type { ReactiveControllerHost } from 'lit';
import { messageOf } from '../message-of.js';
import { loadExtra, type Extra } from './modules.js';

/** Defines the elements that a form turns out to need. */
export class ExtrasLoader {
  readonly #host: ReactiveControllerHost;
  readonly #loads = new Map<Extra, Promise<unknown>>();
  readonly #problems = new Map<Extra, string>();

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
  }

  get loading(): Promise<unknown> {
    return Promise.all(this.#loads.values());
  }

  /** Starts to load `<cli-form-name>`. Gives why it failed, once it has: children show while it is not defined. */
  need(name: Extra): string | undefined {
    if (!this.#loads.has(name) && !customElements.get(`cli-form-${name}`)) {
      const fail = (error: unknown): void => {
        this.#problems.set(name, messageOf(error));
        this.#host.requestUpdate();
      };
      this.#loads.set(name, loadExtra(name).catch(fail));
    }
    return this.#problems.get(name);
  }
}
