import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { searchFilter } from '../../src/form/search.js';
import type { Section } from '../../src/form/sections.js';
import { flatten, type ViewNode } from '../../src/form/view.js';
import { valueOf } from '../fields/control.js';
import type { FormContext } from '../form/context.js';
import { isEnter, isSubmitKey } from '../form/keys.js';

export const isChanged = (node: ViewNode): boolean =>
  node.kind === 'field' ? node.changed : flatten([node]).some(({ changed }) => changed);

export const hasErrors = ({ messages }: FormContext, node: ViewNode): boolean =>
  messages.size > 0 && flatten([node]).some(({ key }) => messages.has(key));

/** A required or invalid field is never folded or filtered away. */
export const needsAttention = (form: FormContext, node: ViewNode): boolean => node.required || hasErrors(form, node);

/** The search and "Changed only" of a large form. Neither changes the command. */
export class Finder {
  readonly #host: ReactiveControllerHost;
  #query = '';
  /** The keys of the fields that "Changed only" shows. A field stays among them when it is cleared. */
  #changedKeys: Set<string> | undefined;

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
  }

  get isFiltering(): boolean {
    return !!this.#query.trim() || !!this.#changedKeys;
  }

  clear(): void {
    this.#query = '';
    this.#changedKeys = undefined;
  }

  filter(form: FormContext, sections: readonly Section[]): { sections: readonly Section[]; count: number } {
    if (!this.isFiltering) return { sections, count: 0 };
    const matches = searchFilter(this.#query);
    const changedKeys = this.#changedKeys;
    let count = 0;
    const isShown = (node: ViewNode): boolean => {
      if (isChanged(node)) changedKeys?.add(node.key);
      const isFound = (changedKeys?.has(node.key) ?? true) && matches(node);
      count += Number(isFound);
      return isFound || needsAttention(form, node);
    };
    const filtered = sections.map((section) => ({ ...section, nodes: section.nodes.filter(isShown) }));
    return { sections: filtered.filter(({ nodes }) => nodes.length > 0), count };
  }

  render({ translate }: FormContext, count: number): TemplateResult {
    const set = (query: string, changedOnly: boolean): void => {
      this.#query = query;
      this.#changedKeys = changedOnly ? (this.#changedKeys ?? new Set()) : undefined;
      this.#host.requestUpdate();
    };
    const neverSubmit = (event: KeyboardEvent): void => {
      if (isEnter(event) && !isSubmitKey(event)) event.preventDefault();
    };
    return html`<div class="finder" part="finder" @keydown=${neverSubmit}>
      <input
        class="control"
        part="search"
        type="search"
        autocomplete="off"
        spellcheck="false"
        aria-label=${translate('form.search')}
        placeholder=${translate('form.search')}
        .value=${live(this.#query)}
        @input=${(event: Event) => set(valueOf(event), !!this.#changedKeys)}
      />
      <button
        type="button"
        part="changed-only"
        aria-pressed=${!!this.#changedKeys}
        @click=${() => set(this.#query, !this.#changedKeys)}
      >
        ${translate('form.changedOnly')}
      </button>
      <p class="hint" role="status">${this.isFiltering ? translate('form.found', { count }) : nothing}</p>
    </div>`;
  }
}
