import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { isStringArray } from '../../src/argv/parse-argv.js';
import type { ShellName } from '../../src/argv/shell/shells.js';
import { enteredValues } from '../../src/form/entered.js';
import { stateOfArgv } from '../../src/form/fill.js';
import { restoreState, storeState, type StoredState } from '../../src/form/stored-state.js';
import type { Language } from '../../src/form/translate.js';
import type { UsageOptions } from '../../src/load/parse-usage.js';
import { sameData } from '../../src/model/json.js';
import type { Spec, Values } from '../../src/model/spec.js';
import type { FieldErrors, Run } from '../../src/run/contract.js';
import { renderHeader, renderUsage } from '../layout/header.js';
import { renderFailure, renderWarnings } from '../layout/notices.js';
import { addLanguage } from '../locales/index.js';
import { ChoicesController } from './choices-controller.js';
import type { PresetsSource } from '../presets/source.js';
import type { ResultKind, Submission } from '../run/types.js';
import { barStyles } from '../command-bar/styles.js';
import { base } from '../styles/base.js';
import { customProperties } from '../styles/custom-properties.js';
import { fieldStyles } from '../styles/fields.js';
import { layoutStyles } from '../styles/layout.js';
import { tokens } from '../styles/tokens.js';
import { widgetStyles } from '../styles/widgets.js';
import { FormController } from './form-controller.js';
import { keepTypingInside } from './keys.js';
import { SourceController } from './source-controller.js';
import type { Choices, FormStorage, Paths, Validator } from './types.js';

const PROPERTY = { attribute: false };
const ACCESSOR = { attribute: false, noAccessor: true };

/** A form for a command line. */
export class CliForm extends LitElement {
  static readonly formAssociated = true;
  static override styles = [tokens, base, fieldStyles, widgetStyles, layoutStyles, barStyles];
  static override properties = {
    usage: {},
    src: {},
    dialect: {},
    optionsFirst: { type: Boolean, attribute: 'options-first' },
    name: { reflect: true },
    program: {},
    pin: {},
    shell: {},
    submitLabel: { attribute: 'submit-label' },
    remember: {},
    link: { type: Boolean },
    overrides: PROPERTY,
    choices: PROPERTY,
    validate: PROPERTY,
    run: PROPERTY,
    resultKinds: PROPERTY,
    paths: PROPERTY,
    storage: PROPERTY,
    values: { noAccessor: true },
    spec: ACCESSOR,
    argv: ACCESSOR,
    state: ACCESSOR,
  };

  /** The usage text. */
  declare usage: string | null | undefined;
  /** The address of a usage text, or of a spec file in JSON. */
  declare src: string | null | undefined;
  /** Whose notation the text is in. */
  declare dialect: UsageOptions['dialect'] | null;
  /** The first positional ends the options. */
  declare optionsFirst: boolean | undefined;
  /** The name under which a `<form>` around it submits the command. */
  declare name: string | null | undefined;
  /** What the command starts with, such as `uvx tool`. */
  declare program: string | readonly string[] | null | undefined;
  /** Commands that are chosen for good, such as `remote add`. */
  declare pin: string | null | undefined;
  /** The shell that the shown command is quoted for. */
  declare shell: ShellName | null | undefined;
  /** The text of the submit button, for a page that handles `cli-form-submit`. */
  declare submitLabel: string | null | undefined;
  /** Offers presets and recent runs. They are stored under this name, or under the program's where it is empty. */
  declare remember: string | boolean | null | undefined;
  /** Offers a link that restores the form, and reads one from the page's address. */
  declare link: boolean | undefined;
  /** What a spec file may say beside its `usage`: fields, groups, constraints, layout and run settings. */
  declare overrides: object | null | undefined;
  /** Choices that are only known at run time. */
  declare choices: Choices | null | undefined;
  /** The page's own check of a valid form. */
  declare validate: Validator | null | undefined;
  /** Does the work, which makes the form an application. */
  declare run: Run | null | undefined;
  /** The page's own ways to draw a result. */
  declare resultKinds: readonly ResultKind[] | undefined;
  /** Gives path fields real paths. */
  declare paths: Paths | null | undefined;
  /** Keeps presets and recent runs in place of `localStorage`. */
  declare storage: FormStorage | null | undefined;

  readonly #form = new FormController(this);
  readonly #entries = this.#form.entries;
  readonly #source = new SourceController(this);
  readonly #choices = new ChoicesController(
    this,
    () => this.#entries.evaluation && enteredValues(this.#entries.evaluation),
  );
  #presets: PresetsSource | undefined;

  /** Adds a language, or changes some texts of one. */
  static addLanguage(tag: string, texts: Language['texts']): void {
    addLanguage(tag, texts);
  }

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'lang'];
  }

  /** The Spec that the form draws, or `null` where there is none. It takes the data of any spec file. */
  get spec(): Spec | null {
    const { spec } = this.#source.current;
    return spec ? this.#choices.apply(spec) : null;
  }

  set spec(data: object | null | undefined) {
    this.#source.data = data;
    this.#form.redraw();
  }

  /** What the program would get. Partial values fill the form, and the attribute, in JSON, prefills it. */
  get values(): Values | null {
    return this.#form.detail?.values ?? null;
  }

  set values(values: Partial<Values> | string | null | undefined) {
    if (!values || sameData(values, this.#entries.evaluation?.result?.values)) return;
    this.#entries.writeValues(values);
    this.#form.afterFill();
  }

  /** The command's words, without the program's name. */
  get argv(): string[] | null {
    return this.#form.detail?.argv ?? null;
  }

  set argv(argv: readonly string[] | null | undefined) {
    if (!argv || sameData(argv, this.#entries.evaluation?.result?.argv)) return;
    if (!isStringArray(argv)) throw new TypeError('argv is a list of strings, such as ["--loud", "Ada"].');
    const words = [...argv];
    this.#entries.write((spec) => stateOfArgv(spec, words));
    this.#form.afterFill();
  }

  /** The whole line, quoted for a POSIX shell, secrets included. */
  get command(): string | null {
    return this.#form.detail?.command ?? null;
  }

  /** All that was entered, unfinished input and secrets too, as versioned JSON. */
  get state(): StoredState {
    return storeState(this.#entries.state);
  }

  set state(data: unknown) {
    if (!data || sameData(data, this.state)) return;
    const state = restoreState(data);
    if (!state) throw new TypeError("This is no form state of version 1. Give what a form's state property gave.");
    this.#entries.edit(state);
    this.#form.afterFill();
  }

  /** `state` without secrets, for storing or sharing. */
  get shareableState(): StoredState {
    return this.#form.shareable;
  }

  /** The language that the form speaks now. */
  get language(): Language {
    return this.#form.language;
  }

  /** Whether a run is under way. */
  get running(): boolean {
    return !!this.#form.runs?.running;
  }

  /** Whether the fields make a legal command. */
  checkValidity(): boolean {
    return !!this.#entries.evaluation?.result;
  }

  /** Like `checkValidity`, and shows the errors. */
  reportValidity(): boolean {
    return this.#form.reportValidity();
  }

  /** Does what the submit button does. */
  requestSubmit(): void {
    void this.#form.submit();
  }

  /** Shows the page's own errors, each until its field changes. */
  setErrors(errors: FieldErrors | null): void {
    this.#form.setErrors(errors);
  }

  /** Goes back to how the form started. */
  reset(): void {
    this.#entries.restart();
    this.#form.afterFill();
  }

  /** Does what Stop does. */
  stop(): void {
    this.#form.runs?.stop();
  }

  /** Does what Done does. */
  done(): void {
    this.#form.runs?.done();
  }

  /** Shows a run that began elsewhere, whatever the fields hold. */
  attach(run: Run, about?: Partial<Submission>): void {
    void this.#form.parts.load('run').then(() => this.#form.runs?.attach(run, about));
  }

  /** @internal */
  formResetCallback(): void {
    this.reset();
  }

  /** @internal */
  formDisabledCallback(disabled: boolean): void {
    this.#form.disabled = disabled;
    this.#form.redraw();
  }

  /** @internal */
  formStateRestoreCallback(saved: unknown, reason: string): void {
    if (reason === 'restore' && typeof saved === 'string') this.state = JSON.parse(saved);
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    this.requestUpdate();
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    // One load can lead to another: the Spec from a `src` may name a language.
    for (const awaited = new Set<unknown>([undefined]); ;) {
      const isSettled = await super.getUpdateComplete();
      const loads = [
        this.#source.loading,
        this.#form.languages.lookup?.loading,
        this.#choices.loading,
        ...this.#form.parts.loads,
      ];
      const next = loads.find((load) => !awaited.has(load));
      if (!next) return isSettled;
      awaited.add(next);
      await next;
    }
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.size > 0) this.#form.redraw();
    this.#form.prepare();
  }

  /** The form takes the page's font, unless that is only the browser's fallback. */
  protected override firstUpdated(): void {
    const isUnstyled = /^"?(?:Times|serif|-webkit-standard)/.test(getComputedStyle(this).fontFamily);
    if (isUnstyled) this.renderRoot.querySelector('div')?.style.setProperty('--_font', 'system-ui');
  }

  protected override render(): TemplateResult {
    const { language, translate } = this.#form;
    const { spec } = this;
    const { error } = this.#source.current;
    const isTranslated = language.tag !== 'en';
    return html`<div
      class="frame"
      part="frame"
      lang=${isTranslated ? language.tag : nothing}
      dir=${language.isRightToLeft ? 'rtl' : nothing}
      ${customProperties('--cli-form-', spec?.layout?.theme)}
      @keydown=${keepTypingInside}
      @keypress=${keepTypingInside}
      @keyup=${keepTypingInside}
    >
      ${
        spec
          ? this.#renderForm(spec)
          : html`<div class="content">
              ${error ? renderFailure(error, translate) : html`<p class="hint" role="status">${translate('form.loading')}</p>`}
            </div>`
      }
    </div>`;
  }

  #renderForm(spec: Spec): TemplateResult {
    const { language, translate, runs } = this.#form;
    const { menus, icon, runIcons, view } = spec.layout ?? {};
    const menuBar =
      menus?.length && this.#form.parts.need('menus')
        ? html`<cli-form-menus part="menus" .spec=${spec} .language=${language}></cli-form-menus>`
        : nothing;
    const part =
      this.remember === '' || this.remember || this.storage || this.link ? this.#form.parts.need('presets') : undefined;
    const presets = part?.renderPresets(this, (this.#presets ??= part.presetsSource(this.#form)));
    const warnings = [
      ...(this.#source.current.warnings ?? []).map(
        ({ line, column, message }) => `line ${line}, column ${column}: ${message}`,
      ),
      ...this.#entries.problems,
      this.#choices.problem,
      this.#form.languages.lookup?.error,
    ].filter((warning) => warning !== undefined);
    const standing = runs?.standing;
    return html`<div class="panes">
      <div class="pane">
        <div class="stack top">
          ${renderHeader(spec, translate, (standing && standing !== 'stop' ? runIcons?.[standing] : undefined) ?? icon, menuBar)}<slot
            name="header"
          ></slot
          >${presets}
        </div>
        ${this.#form.render(
          html`<slot name="footer"></slot>
            <div class="asides">
              ${renderUsage(spec, translate, view === 'basic')}${renderWarnings(warnings, translate)}
            </div>`,
        )}
      </div>
      ${this.run ? runs?.renderOutput() : nothing}
    </div>`;
  }
}
