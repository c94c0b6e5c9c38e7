import { css, html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { until } from 'lit/directives/until.js';
import { copyText } from '../components/command-bar/copy-text.js';
import { base } from '../components/styles/base.js';
import type { CodeLanguage } from './highlight-code.js';

/** Longer code is shown without colours, because a span for each token would make the page slow. */
const MAX_HIGHLIGHTED_LENGTH = 50_000;
const COPIED_MILLISECONDS = 2000;

/** A titled block of code with a Copy button. */
export class CodePane extends LitElement {
  static override properties = { label: {}, code: { attribute: false }, language: {}, copyResult: { state: true } };
  static override styles = [
    base,
    css`
      :host {
        display: flex;
        flex-direction: column;
        min-inline-size: 0;
        min-block-size: 0;
        border: 1px solid var(--_rule);
        border-radius: 0.5rem;
        background: var(--_background);
      }
      div {
        display: flex;
        align-items: center;
        gap: 0.5rem;
        padding: 0.125rem 0.25rem 0.125rem 0.875rem;
        border-block-end: 1px solid var(--_rule);
        color: var(--_muted);
        font-size: 0.8125rem;
      }
      [role='status'] {
        flex: 1;
        color: var(--_text);
        text-align: end;
      }
      pre {
        padding: 0.75rem 0.875rem;
        overflow: auto;
        font-size: 0.8125rem;
        font-variant-ligatures: none;
        line-height: 1.6;
      }
      pre:focus-visible {
        outline-offset: -2px;
      }
      .tok-keyword,
      .tok-bool {
        color: var(--_role-command);
      }
      .tok-string {
        color: var(--_role-positional);
      }
      .tok-number {
        color: var(--_role-value);
      }
      .tok-typeName,
      .tok-definition {
        color: var(--_role-option);
      }
      .tok-comment {
        color: var(--_muted);
      }
    `,
  ];

  declare label: string;
  declare code: string;
  declare language: CodeLanguage | undefined;
  declare private copyResult: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('code')) this.copyResult = undefined;
  }

  protected override render(): TemplateResult {
    const { label, code, language } = this;
    const content = guard([code, language], () => until(this.#highlight(), code));
    return html`<div>
        <span>${label}</span><span role="status">${this.copyResult}</span>
        <button type="button" class="quiet" aria-label="Copy ${label}" @click=${() => void this.#copy()}>Copy</button>
      </div>
      <pre role="group" tabindex="0" aria-label=${label}>${content}</pre>`;
  }

  /** The parsers are large, so they are loaded with the first pane that needs them. Without them, the code is plain. */
  async #highlight(): Promise<unknown> {
    const { code, language } = this;
    if (!language || code.length > MAX_HIGHLIGHTED_LENGTH) return code;
    return import('./highlight-code.js').then(
      ({ highlight }) => highlight(code, language),
      () => code,
    );
  }

  async #copy(): Promise<void> {
    const isCopied = await copyText(this.code, this.renderRoot.querySelector('pre'));
    this.copyResult = isCopied ? 'Copied' : 'Selected. Press Ctrl+C to copy it.';
    clearTimeout(this.#timer);
    if (isCopied) this.#timer = setTimeout(() => (this.copyResult = undefined), COPIED_MILLISECONDS);
  }
}
