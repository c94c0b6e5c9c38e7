import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { translator, type Language } from '../../src/form/translate.js';
import type { MenuItem } from '../../src/model/presentation.js';
import type { Spec } from '../../src/model/spec.js';
import { safeLink } from '../safe-link.js';
import { base } from '../styles/base.js';
import { icon } from '../styles/icons.js';
import { tokens } from '../styles/tokens.js';
import { richText } from './rich-text.js';
import { MENU_TEXTS } from './texts.js';

/** A menu item that opens a dialog. */
type DialogItem = Exclude<MenuItem, { kind: 'link' }>;

function linkOrText(address: string, label: string): TemplateResult {
  const href = safeLink(address);
  return href
    ? html`<a href=${href} target="_blank" rel="noopener noreferrer">${label}</a>`
    : html`<span>${label}</span>`;
}

/** A Spec's menus, and the dialogs that their items open. */
export class CliFormMenus extends LitElement {
  static override properties = { spec: { attribute: false }, language: { attribute: false } };
  static override styles = [
    tokens,
    base,
    css`
      :host {
        position: relative;
        display: flex;
        flex-wrap: wrap;
        justify-content: end;
        gap: 0.25rem;
        margin-inline-start: auto;
      }
      summary {
        display: flex;
        align-items: center;
        gap: 0.25rem;
        padding: 0.3125rem 0.5rem;
        border-radius: var(--_radius);
        font-size: 0.875rem;
        font-weight: 500;
        cursor: pointer;
      }
      summary:hover,
      [open] > summary,
      .items > :is(a, button):hover {
        background: var(--_surface);
      }
      .items,
      dialog {
        border: 1px solid var(--_border);
        border-radius: var(--_radius);
        background: var(--_background);
        color: var(--_text);
        box-shadow: 0 0.5rem 1.5rem #0003;
      }
      .items {
        position: absolute;
        z-index: 2;
        inset-inline-end: 0;
        display: grid;
        inline-size: max-content;
        min-inline-size: 10rem;
        max-inline-size: 80cqi;
        padding: 0.25rem;
      }
      .items > * {
        min-block-size: 2.25rem;
        padding: 0.375rem 0.625rem;
        border: 0;
        color: inherit;
        font-size: 0.9375rem;
        font-weight: 400;
        text-align: start;
      }
      dialog {
        inline-size: min(32rem, 100vw - 2rem);
        padding: 1.5rem;
      }
      dialog::backdrop {
        background: #0007;
      }
      dialog > * + *,
      dialog div :is(p, ul, pre, h2, h3) {
        margin-block-start: 0.75rem;
      }
      dialog img {
        max-inline-size: 100%;
      }
      h2 {
        font-size: 1.25rem;
      }
      form {
        text-align: end;
      }
    `,
  ];

  declare spec: Spec;
  declare language: Language;
  #dialogItem: DialogItem | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    document.addEventListener('pointerdown', this.#closeOthers);
    document.addEventListener('focusin', this.#closeOthers);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    document.removeEventListener('pointerdown', this.#closeOthers);
    document.removeEventListener('focusin', this.#closeOthers);
  }

  protected override render(): TemplateResult {
    const translate = translator(MENU_TEXTS, this.language);
    const shown = this.#dialogItem;
    const onKey = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape') this.#closeMenu();
    };
    const renderItem = (item: MenuItem): TemplateResult =>
      item.kind === 'link'
        ? linkOrText(item.url, item.label)
        : html`<button type="button" @click=${() => void this.#open(item)}>${item.label}</button>`;
    return html`${this.spec.layout?.menus?.map(
        ({ label, items }) =>
          html`<details name="menu" @keydown=${onKey} @focusout=${this.#closeOnFocusOut}>
            <summary>${label}${icon('more')}</summary>
            <div class="items">${items.map(renderItem)}</div>
          </details>`,
      )}
      <dialog aria-labelledby="title">
        ${guard([shown, this.language], () => shown && this.#renderDialog(shown))}
        <form method="dialog"><button>${translate('menus.close')}</button></form>
      </dialog>`;
  }

  #renderDialog(item: DialogItem): TemplateResult {
    if (item.kind !== 'about') {
      return html`<h2 id="title">${item.title ?? item.label}</h2>
        ${item.kind === 'html' ? html`<div>${richText(item.html)}</div>` : html`<p class="prose">${item.text}</p>`}`;
    }
    const translate = translator(MENU_TEXTS, this.language);
    const {
      name = this.spec.layout?.title ?? this.spec.name,
      version = this.spec.programVersion,
      description,
      copyright,
      license,
      developer,
      website,
    } = item;
    const detail = (label: keyof typeof MENU_TEXTS, value: unknown): unknown =>
      value ? html`<p class="prose">${translate(label)}: ${value}</p>` : nothing;
    return html`<h2 id="title">${name} <span class="hint">${version}</span></h2>
      ${[description, copyright].map((text) => (text ? html`<p class="prose">${text}</p>` : nothing))}
      ${detail('menus.developer', developer)}${detail('menus.license', license)}${detail('menus.website', website && linkOrText(website, website))}`;
  }

  readonly #closeOthers = (event: Event): void => {
    for (const menu of this.renderRoot.querySelectorAll('details')) menu.open &&= event.composedPath().includes(menu);
  };

  /** The document gets no `focusin` event when focus moves within the form's shadow root. */
  readonly #closeOnFocusOut = ({ currentTarget: menu, relatedTarget: next }: FocusEvent): void => {
    if (menu instanceof HTMLDetailsElement && next instanceof Node && !menu.contains(next)) menu.open = false;
  };

  /** Moves focus to the menu's button first, so that a dialog returns it there when it closes. */
  #closeMenu(): void {
    const menu = this.renderRoot.querySelector<HTMLDetailsElement>('details[open]');
    menu?.querySelector('summary')?.focus();
    if (menu) menu.open = false;
  }

  async #open(item: DialogItem): Promise<void> {
    this.#closeMenu();
    this.#dialogItem = item;
    this.requestUpdate();
    await this.updateComplete;
    this.renderRoot.querySelector('dialog')?.showModal();
  }
}
