import { html, LitElement, type TemplateResult } from 'lit';
import { translator, type Language } from '../../src/form/translate.js';
import { define } from '../define.js';
import { base } from '../styles/base.js';
import { tokens } from '../styles/tokens.js';
import { dialogStyles, replaceStyles } from './styles.js';
import { SERVER_PAGE_TEXTS } from './texts.js';

/** `always` also allows later runs to replace the same files. */
export type ReplaceAnswer = 'cancel' | 'once' | 'always';

/** Asks whether a run may replace some files. Each instance is shown once. */
class ReplaceDialog extends LitElement {
  static override styles = [tokens, base, dialogStyles, replaceStyles];

  readonly #paths: readonly string[];
  readonly #language: Language;
  readonly #onClose: (answer: ReplaceAnswer) => void;

  constructor(paths: readonly string[], language: Language, onClose: (answer: ReplaceAnswer) => void) {
    super();
    this.#paths = paths;
    this.#language = language;
    this.#onClose = onClose;
  }

  protected override firstUpdated(): void {
    this.renderRoot.querySelector('dialog')?.showModal();
  }

  protected override render(): TemplateResult {
    const translate = translator(SERVER_PAGE_TEXTS, this.#language);
    const count = this.#paths.length;
    const onClose = (): void => {
      const isConfirmed = this.renderRoot.querySelector('dialog')?.returnValue === 'replace';
      const isAlways = this.renderRoot.querySelector('input')?.checked;
      this.remove();
      this.#onClose(!isConfirmed ? 'cancel' : isAlways ? 'always' : 'once');
    };
    const close = (value: string): void => this.renderRoot.querySelector('dialog')?.close(value);
    const item = (path: string): TemplateResult => {
      const [, folder, name] = /^(.*[\\/])(.*)$/s.exec(path) ?? [];
      return html`<li dir="ltr"><span>${folder}</span><b>${name}</b></li>`;
    };
    return html`<dialog
      role="alertdialog"
      aria-labelledby="title"
      aria-describedby="text"
      dir=${this.#language.isRightToLeft ? 'rtl' : 'ltr'}
      @close=${onClose}
    >
      <h2 id="title">${translate('runner.replaceTitle', { count })}</h2>
      <p id="text">${translate('runner.replaceText', { count })}</p>
      <ul>
        ${this.#paths.map(item)}
      </ul>
      <label><input type="checkbox" />${translate('runner.replaceAlways', { count })}</label>
      <div class="answers">
        <button autofocus @click=${() => close('')}>${translate('runner.cancel')}</button>
        <button class="primary" @click=${() => close('replace')}>${translate('runner.replace')}</button>
      </div>
    </dialog>`;
  }
}

define('cli-form-replace', ReplaceDialog);

export function askToReplace(paths: readonly string[], language: Language): Promise<ReplaceAnswer> {
  return new Promise((resolve) => document.body.append(new ReplaceDialog(paths, language, resolve)));
}
