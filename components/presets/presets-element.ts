import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { translator, type Language, type Translate } from '../../src/form/translate.js';
import { formatList } from '../../src/model/template.js';
import type { FormStorage } from '../form/types.js';
import { messageOf } from '../message-of.js';
import { base } from '../styles/base.js';
import { icon } from '../styles/icons.js';
import { tokens } from '../styles/tokens.js';
import { linkedState, linkTo } from './link.js';
import { EMPTY_STORE, parseStore, withoutPreset, withPreset, withRun, type PresetStore } from './preset-store.js';
import type { PresetsSource } from './source.js';
import { presetStyles } from './styles.js';
import { PRESET_TEXTS } from './texts.js';

interface Notice {
  readonly text: string;
  readonly isError?: boolean;
  readonly undo?: () => void;
  /** A link to show, because the page may not write to the clipboard. */
  readonly link?: string;
}

/** Named presets, recent runs and the link that restores a form. */
export class CliFormPresets extends LitElement {
  static override styles = [tokens, base, presetStyles];
  static override properties = Object.fromEntries(
    ['source', 'key', 'storage', 'link', 'language'].map((name) => [name, { attribute: false }]),
  );

  declare source: PresetsSource;
  /** The name that presets are stored under. Without a name, nothing is stored. */
  declare key: string | undefined;
  declare storage: FormStorage | null | undefined;
  declare link: boolean;
  declare language: Language;

  #store = EMPTY_STORE;
  #notice: Notice | undefined;
  #name = '';
  #listeners: AbortController | undefined;
  /** Updates run one after another, because each reads what the previous one wrote. */
  #queue: Promise<unknown> = Promise.resolve();

  get #translate(): Translate<keyof typeof PRESET_TEXTS> {
    return translator(PRESET_TEXTS, this.language);
  }

  get #storage(): FormStorage {
    const key = `cli-form:${this.key ?? ''}`;
    return this.storage ?? { read: () => localStorage.getItem(key), write: (text) => localStorage.setItem(key, text) };
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listeners?.abort();
    this.#listeners = undefined;
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#queue;
    return super.getUpdateComplete();
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has('key') || changed.has('storage')) this.#updateStore();
    if (changed.has('link')) this.#readLink();
    if (this.#listeners || !this.isConnected) return;
    const { signal } = (this.#listeners = new AbortController());
    this.source.element.addEventListener('cli-form-submit', () => this.#recordRun(), { signal });
    addEventListener('hashchange', () => this.#readLink(), { signal });
  }

  protected override render(): TemplateResult {
    const translate = this.#translate;
    const { text, isError, undo, link } = this.#notice ?? {};
    return html`<div class="top">
        ${this.key === undefined ? nothing : this.#renderPanel()}${
          this.link
            ? html`<button type="button" class="quiet" @click=${() => void this.#copyLink()}>
                ${translate('presets.copyLink')}
              </button>`
            : nothing
        }
      </div>
      <p role="status" class=${isError ? 'error' : 'hint'}>
        ${text}${undo ? html` <button type="button" class="quiet" @click=${undo}>${translate('presets.undo')}</button>` : nothing}
      </p>
      ${
        link
          ? html`<input class="control" readonly dir="ltr" aria-label=${translate('presets.link')} .value=${link} />`
          : nothing
      }`;
  }

  #renderPanel(): TemplateResult {
    const translate = this.#translate;
    const { presets, recent } = this.#store;
    const time = new Intl.DateTimeFormat(this.language.tag, { dateStyle: 'short', timeStyle: 'short' });
    const onName = ({ currentTarget }: Event): void => {
      if (currentTarget instanceof HTMLInputElement) this.#name = currentTarget.value;
      this.requestUpdate();
    };
    return html`<details @toggle=${() => this.#updateStore()}>
      <summary>${translate('presets.load')}</summary>
      <div class="panel">
        <h3>${translate('presets.presets')}</h3>
        ${
          presets.length === 0
            ? html`<p class="hint">${translate('presets.none')}</p>`
            : html`<ul>
                ${repeat(
                  presets,
                  ({ name }) => name,
                  ({ name, state }) =>
                    html`<li>
                      <button type="button" class="entry" @click=${() => this.#load(name, state)}>
                        <bdi>${name}</bdi></button
                      ><button
                        type="button"
                        class="quiet"
                        aria-label=${translate('presets.delete', { name })}
                        @click=${() => this.#delete(name, state)}
                      >
                        ${icon('remove')}
                      </button>
                    </li>`,
                )}
              </ul>`
        }
        <form @submit=${(event: Event) => this.#save(event)}>
          <input
            class="control"
            required
            pattern=".*\\S.*"
            autocomplete="off"
            aria-label=${translate('presets.name')}
            placeholder=${translate('presets.name')}
            .value=${live(this.#name)}
            @input=${onName}
          /><button>
            ${translate(presets.some(({ name }) => name === this.#name.trim()) ? 'presets.replace' : 'presets.save')}
          </button>
        </form>
        ${
          recent.length === 0
            ? nothing
            : html`<h3>${translate('presets.recent')}</h3>
                <ul>
                  ${recent.map(
                    ({ at, command, state }) =>
                      html`<li>
                        <button type="button" class="entry" @click=${() => this.#load(command, state)}>
                          <code dir="ltr">${command}</code
                          ><span class="hint">${Number.isNaN(new Date(at).getTime()) ? '' : time.format(at)}</span>
                        </button>
                      </li>`,
                  )}
                </ul>
                <button
                  type="button"
                  class="quiet"
                  @click=${() => this.#updateStore((store) => ({ ...store, recent: [] }))}
                >
                  ${translate('presets.forget')}
                </button>`
        }
      </div>
    </details>`;
  }

  #showNotice(notice: Notice | undefined): void {
    this.#notice = notice;
    this.requestUpdate();
  }

  /** Reads the storage again, because another tab may have changed it, then applies `edit` and writes the result. */
  #updateStore(edit?: (store: PresetStore) => PresetStore, success?: Notice): void {
    if (this.key === undefined) return;
    const storage = this.#storage;
    const translate = this.#translate;
    const work = async (): Promise<void> => {
      const text = await Promise.resolve()
        .then(() => storage.read())
        .catch(() => undefined);
      if (text === undefined) {
        this.#showNotice({ text: translate('presets.blocked'), isError: true });
        return;
      }
      const parsed = parseStore(text);
      // Damaged text is overwritten only when the user saves a preset, and the new store keeps a copy of it.
      if (parsed === 'newer' || (parsed === 'corrupt' && !success)) {
        this.#showNotice({ text: translate(`presets.${parsed}`), isError: true });
        return;
      }
      const before = parsed === 'corrupt' ? { ...EMPTY_STORE, damaged: text ?? '' } : parsed;
      const after = edit?.(before) ?? before;
      if (edit) await storage.write(JSON.stringify(after));
      this.#store = after;
      this.#showNotice(success ?? this.#notice);
    };
    this.#queue = this.#queue
      .then(work)
      .catch((error: unknown) =>
        this.#showNotice({ text: translate('presets.unwritten', { reason: messageOf(error) }), isError: true }),
      );
  }

  #recordRun(): void {
    const run = { at: Date.now(), ...this.source.snapshot() };
    this.#updateStore((store) => withRun(store, run));
  }

  #save(event: Event): void {
    event.preventDefault();
    const name = this.#name.trim();
    const { state } = this.source.snapshot();
    this.#updateStore((store) => withPreset(store, name, state), { text: this.#translate('presets.saved', { name }) });
  }

  #delete(name: string, state: unknown): void {
    const undo = (): void => this.#updateStore((store) => withPreset(store, name, state), { text: '' });
    this.#updateStore((store) => withoutPreset(store, name), {
      text: this.#translate('presets.deleted', { name }),
      undo,
    });
    this.renderRoot.querySelector('summary')?.focus();
  }

  #noticeWithSkipped(text: string, skipped: readonly string[]): Notice {
    return skipped.length === 0
      ? { text }
      : { text: `${text} ${this.#translate('presets.misfits', { names: formatList(skipped) })}`, isError: true };
  }

  #load(name: string, state: unknown): void {
    const before = this.source.snapshot().state;
    const skipped = this.source.restore(state, true);
    const undo = (): void => {
      this.source.restore(before, true);
      this.#showNotice(undefined);
    };
    this.#showNotice(
      skipped
        ? { ...this.#noticeWithSkipped(this.#translate('presets.loaded', { name }), skipped), undo }
        : { text: this.#translate('presets.corrupt'), isError: true },
    );
  }

  #readLink(): void {
    const state = this.link ? linkedState(this.source.program()) : undefined;
    if (state === undefined) return;
    const skipped = this.source.restore(state, false);
    this.#showNotice(
      skipped
        ? this.#noticeWithSkipped(this.#translate('presets.linkLoaded'), skipped)
        : { text: this.#translate('presets.linkDamaged'), isError: true },
    );
  }

  async #copyLink(): Promise<void> {
    const link = linkTo(this.source.program(), this.source.snapshot().state);
    try {
      await navigator.clipboard.writeText(link);
      this.#showNotice({ text: this.#translate('presets.linkCopied') });
    } catch {
      this.#showNotice({ text: this.#translate('presets.link'), link });
      await this.updateComplete;
      this.renderRoot.querySelector<HTMLInputElement>('[readonly]')?.select();
    }
  }
}
