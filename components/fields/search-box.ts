import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { isEnter, isSubmitKey } from '../form/keys.js';
import { icon } from '../styles/icons.js';
import { valueOf } from './control.js';

interface SearchBox {
  readonly part: 'search' | 'command-search';
  readonly label: string;
  readonly query: string;
  /** How many results there are, in words. It is announced to screen readers. */
  readonly status: string;
  readonly onInput: (query: string) => void;
  /** Enter goes to the best result, and never submits the form. */
  readonly onEnter: () => void;
}

export function searchBox({ part, label, query, status, onInput, onEnter }: SearchBox): TemplateResult {
  const onKey = (event: KeyboardEvent): void => {
    if (!isEnter(event) || isSubmitKey(event)) return;
    event.preventDefault();
    onEnter();
  };
  return html`<div class="search">
      ${icon('search')}<input
        class="control"
        part=${part}
        type="search"
        dir=${query ? 'auto' : nothing}
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        aria-label=${label}
        placeholder=${label}
        .value=${live(query)}
        @input=${(event: Event) => onInput(valueOf(event))}
        @keydown=${onKey}
      />
    </div>
    <p class="hint found" role="status">${status}</p>`;
}
