import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { translator, type Language } from '../../../src/form/translate.js';
import { define } from '../../define.js';
import type { PathRequest } from '../../form/types.js';
import { base } from '../../styles/base.js';
import { icon } from '../../styles/icons.js';
import { tokens } from '../../styles/tokens.js';
import type { Connection } from '../connection.js';
import { dialogStyles } from '../styles.js';
import { SERVER_PAGE_TEXTS, type PageTranslate } from '../texts.js';
import { moveByKey, renderEntries } from './entry-list.js';
import { Picker } from './picker.js';
import { browseStyles } from './styles.js';

const inputOf = ({ target }: Event): HTMLInputElement => target as HTMLInputElement;

/** A listener for Enter in a text box. It ignores the Enter that confirms an IME composition. */
const onEnter =
  (act: (text: string) => unknown) =>
  (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    act(inputOf(event).value);
  };

/** A file dialog for the server's files. Each instance is shown once. */
class BrowseDialog extends LitElement {
  static override styles = [tokens, base, dialogStyles, browseStyles];

  readonly #picker: Picker;
  readonly #language: Language;
  readonly #translate: PageTranslate;
  readonly #onClose: (paths: readonly string[]) => void;
  #picked: readonly string[] = [];
  #isNamingFolder = false;

  constructor(
    request: PathRequest,
    connection: Connection,
    language: Language,
    onClose: (paths: readonly string[]) => void,
  ) {
    super();
    this.#language = language;
    this.#translate = translator(SERVER_PAGE_TEXTS, language);
    this.#onClose = onClose;
    this.#picker = new Picker(
      request,
      connection,
      this.#translate,
      () => this.requestUpdate(),
      (paths) => this.#close(paths),
    );
  }

  protected override firstUpdated(): void {
    this.renderRoot.querySelector('dialog')?.showModal();
    this.#focus(this.#picker.request.kind === 'output' ? 'name' : 'entries');
    void this.#picker.start();
  }

  protected override updated(): void {
    this.renderRoot.querySelector('.active')?.scrollIntoView({ block: 'nearest' });
  }

  protected override render(): TemplateResult {
    const translate = this.#translate;
    const picker = this.#picker;
    const { tag, isRightToLeft } = this.#language;
    const { request, listing, problem } = picker;
    const remark = listing?.more
      ? translate('runner.more', { count: listing.more })
      : listing?.entries.length === 0 && translate('runner.empty');
    const onClose = (): void => {
      this.remove();
      this.#onClose(this.#picked);
    };
    return html`<dialog aria-labelledby="title" dir=${isRightToLeft ? 'rtl' : 'ltr'} @close=${onClose}>
      <h2 id="title">${request.argument.browse?.title ?? request.label}</h2>
      ${this.#renderLocation()}${this.#renderFilter()}
      <div class="list">
        ${renderEntries(picker, translate, tag, () => this.#focus('filter'))}
        <p class="hint" role="status">${remark || nothing}</p>
      </div>
      <p class="error" role="alert">${problem}</p>
      ${this.#isNamingFolder ? this.#renderNewFolder() : nothing}${picker.takesNewName ? this.#renderName() : nothing}
      <div class="row">
        ${request.kind === 'file' ? nothing : html`<button aria-expanded=${this.#isNamingFolder} @click=${() => void this.#toggleNewFolder()}>${translate('runner.newFolder')}</button>`}
        ${picker.alsoTakesFolder ? html`<button @click=${() => void picker.chooseFolder()}>${translate('runner.chooseFolder')}</button>` : nothing}
        <div class="answers">
          <button @click=${() => this.#close([])}>${translate('runner.cancel')}</button>
          <button class="primary" @click=${() => void picker.choose()}>
            ${translate('runner.choose')}${picker.selected.size > 1 ? ` (${picker.selected.size})` : nothing}
          </button>
        </div>
      </div>
    </dialog>`;
  }

  #renderLocation(): TemplateResult {
    const translate = this.#translate;
    const picker = this.#picker;
    const { listing, places } = picker;
    const names = { working: translate('runner.folder'), home: translate('runner.home'), drive: undefined };
    const enter = (path: string): unknown =>
      picker.enter(path).then(() => this.#focus(picker.problem ? 'path' : 'entries'));
    return html`<div class="row">
        <button
          aria-label=${translate('runner.up')}
          title=${translate('runner.up')}
          aria-disabled=${listing?.parent === undefined}
          @click=${() => void picker.up()}
        >
          ${icon('up')}
        </button>
        <input
          id="path"
          class="control"
          dir="ltr"
          spellcheck="false"
          aria-label=${translate('runner.path')}
          .value=${live(picker.typedPath ?? listing?.folder ?? '')}
          @input=${(event: Event) => (picker.typedPath = inputOf(event).value)}
          @keydown=${onEnter(enter)}
        />
      </div>
      <div class="row places">
        ${places.map(({ kind, path }) => html`<button class="quiet" title=${path} @click=${() => void picker.open(path)}>${names[kind] ?? path}</button>`)}
      </div>`;
  }

  #renderFilter(): TemplateResult {
    const translate = this.#translate;
    const picker = this.#picker;
    const change = (changes: Partial<Picker>): void => void Object.assign(picker, changes).refresh();
    const onKey = (event: KeyboardEvent): void => {
      if (moveByKey(event, picker)) event.preventDefault();
      onEnter(() => picker.activate())(event);
    };
    const toggle = (label: string, name: 'showsHidden' | 'filtersByExtension'): TemplateResult =>
      html`<label
        ><input
          type="checkbox"
          .checked=${picker[name]}
          @change=${(event: Event) => change({ [name]: inputOf(event).checked })}
        />${label}</label
      >`;
    return html`<div class="row">
      <input
        id="filter"
        class="control"
        spellcheck="false"
        autocomplete="off"
        aria-label=${translate('runner.filter')}
        aria-controls="entries"
        aria-activedescendant=${picker.active < 0 ? nothing : `entry-${picker.active}`}
        placeholder=${translate('runner.filter')}
        .value=${live(picker.filter)}
        @input=${(event: Event) => change({ filter: inputOf(event).value })}
        @keydown=${onKey}
      />
      ${picker.extensions.length > 0 ? toggle(translate('runner.only', { extensions: picker.extensions.join(' ') }), 'filtersByExtension') : nothing}
      ${toggle(translate('runner.hidden'), 'showsHidden')}
    </div>`;
  }

  #renderName(): TemplateResult {
    const translate = this.#translate;
    const picker = this.#picker;
    const onInput = (event: Event): void => {
      picker.name = inputOf(event).value;
      this.requestUpdate();
    };
    return html`<div class="row">
        <label for="name">${translate('runner.name')}</label>
        <input
          id="name"
          class="control"
          spellcheck="false"
          autocomplete="off"
          .value=${live(picker.name)}
          @input=${onInput}
          @keydown=${onEnter(() => picker.choose())}
        />
      </div>
      <p class="hint" role="status">${picker.replaces ? translate('runner.exists') : nothing}</p>`;
  }

  #renderNewFolder(): TemplateResult {
    const create = async (): Promise<void> => {
      const name = this.renderRoot.querySelector<HTMLInputElement>('#folder')?.value;
      if (name && (await this.#picker.makeFolder(name))) await this.#toggleNewFolder();
    };
    return html`<div class="row">
      <label for="folder">${this.#translate('runner.newFolder')}</label>
      <input id="folder" class="control" spellcheck="false" autocomplete="off" @keydown=${onEnter(create)} />
      <button @click=${() => void create()}>${this.#translate('runner.create')}</button>
    </div>`;
  }

  async #toggleNewFolder(): Promise<void> {
    this.#isNamingFolder = !this.#isNamingFolder;
    this.requestUpdate();
    await this.updateComplete;
    this.#focus(this.#isNamingFolder ? 'folder' : 'entries');
  }

  #focus(id: string): void {
    this.shadowRoot?.getElementById(id)?.focus();
  }

  #close(paths: readonly string[]): void {
    this.#picked = paths;
    this.renderRoot.querySelector('dialog')?.close();
  }
}

define('cli-form-browse', BrowseDialog);

/** Lets the user choose among the server's files. Resolves with an empty list if they cancel. */
export function browse(request: PathRequest, connection: Connection, language: Language): Promise<readonly string[]> {
  return new Promise((resolve) => document.body.append(new BrowseDialog(request, connection, language, resolve)));
}
