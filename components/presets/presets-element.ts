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
import { EMPTY_SHELF, parseShelf, withoutPreset, withPreset, withRun, type Shelf } from './preset-store.js';
import type { PresetsSource } from './source.js';
import { presetStyles } from './styles.js';
import { PRESET_TEXTS } from './texts.js';

interface Notice {
  readonly text: string;
  readonly isBad?: boolean;
  readonly undo?: () => void;
  /** A link that could not be copied. */
  readonly link?: string;
}

/** Named presets, recent runs and the link that restores a form. */
export class CliFormPresets extends LitElement {
  static override styles = [tokens, base, presetStyles];
  static override properties = Object.fromEntries(
    ['source', 'key', 'storage', 'link', 'language'].map((name) => [name, { attribute: false }]),
  );

  declare source: PresetsSource;
  /** What they are stored under. Without it, nothing is. */
  declare key: string | undefined;
  declare storage: FormStorage | null | undefined;
  declare link: boolean;
  declare language: Language;

  #shelf = EMPTY_SHELF;
  #notice: Notice | undefined;
  #name = '';
  #listening: AbortController | undefined;
  /** Changes wait for each other, since each reads what the last has written. */
  #queue: Promise<unknown> = Promise.resolve();

  get #say(): Translate<keyof typeof PRESET_TEXTS> {
    return translator(PRESET_TEXTS, this.language);
  }

  get #store(): FormStorage {
    const key = `cli-form:${this.key ?? ''}`;
    return this.storage ?? { read: () => localStorage.getItem(key), write: (text) => localStorage.setItem(key, text) };
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
    this.#listening = undefined;
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#queue;
    return super.getUpdateComplete();
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has('key') || changed.has('storage')) this.#change();
    if (changed.has('link')) this.#readLink();
    if (this.#listening || !this.isConnected) return;
    const { signal } = (this.#listening = new AbortController());
    this.source.element.addEventListener('cli-form-submit', () => this.#record(), { signal });
    addEventListener('hashchange', () => this.#readLink(), { signal });
  }

  protected override render(): TemplateResult {
    const say = this.#say;
    const { text, isBad, undo, link } = this.#notice ?? {};
    return html`<div class="top">
        ${this.key === undefined ? nothing : this.#renderShelf()}${
          this.link
            ? html`<button type="button" class="quiet" @click=${() => void this.#copyLink()}>
                ${say('presets.copyLink')}
              </button>`
            : nothing
        }
      </div>
      <p role="status" class=${isBad ? 'error' : 'hint'}>
        ${text}${undo ? html` <button type="button" class="quiet" @click=${undo}>${say('presets.undo')}</button>` : nothing}
      </p>
      ${
        link
          ? html`<input class="control" readonly dir="ltr" aria-label=${say('presets.link')} .value=${link} />`
          : nothing
      }`;
  }

  #renderShelf(): TemplateResult {
    const say = this.#say;
    const { presets, recent } = this.#shelf;
    const time = new Intl.DateTimeFormat(this.language.tag, { dateStyle: 'short', timeStyle: 'short' });
    const onName = ({ currentTarget }: Event): void => {
      if (currentTarget instanceof HTMLInputElement) this.#name = currentTarget.value;
      this.requestUpdate();
    };
    return html`<details @toggle=${() => this.#change()}>
      <summary>${say('presets.load')}</summary>
      <div class="shelf">
        <h3>${say('presets.presets')}</h3>
        ${
          presets.length === 0
            ? html`<p class="hint">${say('presets.none')}</p>`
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
                        aria-label=${say('presets.delete', { name })}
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
            aria-label=${say('presets.name')}
            placeholder=${say('presets.name')}
            .value=${live(this.#name)}
            @input=${onName}
          /><button>
            ${say(presets.some(({ name }) => name === this.#name.trim()) ? 'presets.replace' : 'presets.save')}
          </button>
        </form>
        ${
          recent.length === 0
            ? nothing
            : html`<h3>${say('presets.recent')}</h3>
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
                <button type="button" class="quiet" @click=${() => this.#change((shelf) => ({ ...shelf, recent: [] }))}>
                  ${say('presets.forget')}
                </button>`
        }
      </div>
    </details>`;
  }

  #tell(notice: Notice | undefined): void {
    this.#notice = notice;
    this.requestUpdate();
  }

  /** Reads the store again, as another tab may have changed it, and writes what `edit` makes of it. */
  #change(edit?: (shelf: Shelf) => Shelf, success?: Notice): void {
    if (this.key === undefined) return;
    const [store, say] = [this.#store, this.#say];
    const work = async (): Promise<void> => {
      const text = await Promise.resolve()
        .then(() => store.read())
        .catch(() => undefined);
      if (text === undefined) {
        this.#tell({ text: say('presets.blocked'), isBad: true });
        return;
      }
      const read = parseShelf(text);
      // Only a preset that someone saves goes over damaged text, and that text is kept inside.
      if (read === 'newer' || (read === 'corrupt' && !success)) {
        this.#tell({ text: say(`presets.${read}`), isBad: true });
        return;
      }
      const before = read === 'corrupt' ? { ...EMPTY_SHELF, damaged: text ?? '' } : read;
      const after = edit?.(before) ?? before;
      if (edit) await store.write(JSON.stringify(after));
      this.#shelf = after;
      this.#tell(success ?? this.#notice);
    };
    this.#queue = this.#queue
      .then(work)
      .catch((error: unknown) =>
        this.#tell({ text: say('presets.unwritten', { reason: messageOf(error) }), isBad: true }),
      );
  }

  #record(): void {
    const run = { at: Date.now(), ...this.source.snapshot() };
    this.#change((shelf) => withRun(shelf, run));
  }

  #save(event: Event): void {
    event.preventDefault();
    const [name, { state }] = [this.#name.trim(), this.source.snapshot()];
    this.#change((shelf) => withPreset(shelf, name, state), { text: this.#say('presets.saved', { name }) });
  }

  #delete(name: string, state: unknown): void {
    const undo = (): void => this.#change((shelf) => withPreset(shelf, name, state), { text: '' });
    this.#change((shelf) => withoutPreset(shelf, name), { text: this.#say('presets.deleted', { name }), undo });
    this.renderRoot.querySelector('summary')?.focus();
  }

  #withMisfits(text: string, misfits: readonly string[]): Notice {
    return misfits.length === 0
      ? { text }
      : { text: `${text} ${this.#say('presets.misfits', { names: formatList(misfits) })}`, isBad: true };
  }

  #load(name: string, state: unknown): void {
    const before = this.source.snapshot().state;
    const misfits = this.source.restore(state, true);
    const undo = (): void => {
      this.source.restore(before, true);
      this.#tell(undefined);
    };
    this.#tell(
      misfits
        ? { ...this.#withMisfits(this.#say('presets.loaded', { name }), misfits), undo }
        : { text: this.#say('presets.corrupt'), isBad: true },
    );
  }

  #readLink(): void {
    const state = this.link ? linkedState(this.source.program()) : undefined;
    if (state === undefined) return;
    const misfits = this.source.restore(state, false);
    this.#tell(
      misfits
        ? this.#withMisfits(this.#say('presets.linkLoaded'), misfits)
        : { text: this.#say('presets.linkDamaged'), isBad: true },
    );
  }

  async #copyLink(): Promise<void> {
    const link = linkTo(this.source.program(), this.source.snapshot().state);
    try {
      await navigator.clipboard.writeText(link);
      this.#tell({ text: this.#say('presets.linkCopied') });
    } catch {
      this.#tell({ text: this.#say('presets.link'), link });
      await this.updateComplete;
      this.renderRoot.querySelector<HTMLInputElement>('[readonly]')?.select();
    }
  }
}
