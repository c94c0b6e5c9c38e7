import { html, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { searchNodes } from '../../src/form/search.js';
import { flatten, type ViewNode } from '../../src/form/view.js';
import { searchBox } from '../fields/search-box.js';
import type { FormContext } from '../form/context.js';
import { idOf } from '../form/ids.js';

export const isChanged = (node: ViewNode): boolean =>
  node.kind === 'field' ? node.changed : flatten([node]).some(({ changed }) => changed);

/** The search box and the "Changed only" filter of a large form. Neither changes the command. */
export class OptionSearch {
  readonly #host: ReactiveControllerHost;
  #query = '';
  /** The keys of the fields that "Changed only" shows. A field stays among them when it is cleared. */
  #changedKeys: Set<string> | undefined;

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
  }

  get isActive(): boolean {
    return !!this.#query.trim() || !!this.#changedKeys;
  }

  clear(): void {
    this.#query = '';
    this.#changedKeys = undefined;
  }

  /** The nodes that pass the filter and match the query, best first. */
  find(nodes: readonly ViewNode[]): ViewNode[] {
    const changedKeys = this.#changedKeys;
    if (changedKeys) for (const node of nodes.filter(isChanged)) changedKeys.add(node.key);
    return searchNodes(changedKeys ? nodes.filter(({ key }) => changedKeys.has(key)) : nodes, this.#query);
  }

  render(form: FormContext, found: readonly ViewNode[] | undefined): TemplateResult {
    const { translate } = form;
    const toggleChangedOnly = (): void => {
      this.#changedKeys = this.#changedKeys ? undefined : new Set();
      this.#host.requestUpdate();
    };
    return html`<div class="toolbar" part="finder">
      ${searchBox({
        part: 'search',
        label: translate('form.search'),
        query: this.#query,
        status: found ? translate('form.found', { count: found.length }) : '',
        onInput: (query) => {
          this.#query = query;
          this.#host.requestUpdate();
        },
        onEnter: () => found?.[0] && form.focus(idOf('field', found[0].key)),
      })}
      <button
        type="button"
        class="quiet"
        part="changed-only"
        aria-pressed=${!!this.#changedKeys}
        @click=${toggleChangedOnly}
      >
        ${translate('form.changedOnly')}
      </button>
    </div>`;
  }
}
