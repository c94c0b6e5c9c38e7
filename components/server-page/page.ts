import { html, nothing, render } from 'lit';
import { translator } from '../../src/form/translate.js';
import type { Run, RunContext } from '../../src/run/contract.js';
import type { PageData } from '../../src/run/protocol.js';
import type { CliForm } from '../form/cli-form.js';
import { messageOf } from '../message-of.js';
import { RUN_TEXTS } from '../run/texts.js';
import { Connection } from './connection.js';
import { keepDraft, restoreDraft } from './draft.js';
import { createPaths } from './paths.js';
import { followRun, newRunId, resultOf } from './remote-run.js';
import { tabStorage } from './tab-storage.js';
import { SERVER_PAGE_TEXTS, type PageTranslate } from './texts.js';

/** The served page: a form whose runs, paths and storage are provided by the server. */
export class ServerPage {
  readonly #data: PageData;
  readonly #form: CliForm = document.createElement('cli-form');
  readonly #connection = new Connection(
    () => this.#render(),
    (state) => this.#translate(`runner.${state}`),
  );

  constructor(data: PageData) {
    this.#data = data;
  }

  get #translate(): PageTranslate {
    return translator(SERVER_PAGE_TEXTS, this.#form.language);
  }

  async start(): Promise<void> {
    const form = this.#form;
    const data = this.#data;
    const connection = this.#connection;
    const { documentElement: root } = document;
    const known =
      data.runs.find(({ id }) => id === tabStorage.read('run')) ?? data.runs.findLast(({ active }) => active);
    root.lang = navigator.language;
    // A reload must not start the work again.
    form.spec = known ? { ...data.spec, run: { ...data.spec.run, autostart: false } } : data.spec;
    form.program = data.program;
    if (data.isWindows) form.shell = 'powershell';
    form.paths = createPaths(data, form, connection);
    form.storage = {
      read: () => connection.call('readPresets', null),
      write: (text) => connection.call('writePresets', text),
    };
    if (data.canCheck) form.validate = (_, { argv }) => connection.call('check', { argv });
    if (!data.asksOnce) form.run = this.#run;
    form.addEventListener(
      data.asksOnce ? 'cli-form-submit' : 'cli-form-done',
      ({ detail }) => void this.#submitValues(detail.argv),
    );
    restoreDraft(form, data);
    keepDraft(form, connection);
    this.#render();

    await form.updateComplete;
    root.lang = form.language.tag;
    if (data.asksOnce) form.submitLabel = data.spec.run?.label ?? translator(RUN_TEXTS, form.language)('run.done');
    if (known)
      form.attach((_, context) => this.#follow(known.id, context, known.active), { maskedCommand: known.command });
    this.#render();
  }

  readonly #run: Run = async (_, context) => {
    const run = newRunId();
    tabStorage.write('run', run);
    await this.#connection.call('start', { run, argv: context.argv, columns: context.columns });
    return this.#follow(run, context, true);
  };

  /** `isNew` means that the changes which the run makes to the form have not been applied yet. */
  async #follow(run: string, context: RunContext, isNew: boolean): Promise<unknown> {
    const form = this.#form;
    const ending = await followRun(this.#connection, run, context);
    if (isNew && (ending.spec ?? ending.values)) {
      const values = { ...form.values, ...ending.values };
      if (ending.spec) form.spec = ending.spec;
      await form.updateComplete;
      if (ending.values) form.values = values;
      await form.updateComplete;
    }
    return resultOf(ending, context, this.#translate);
  }

  async #submitValues(argv: readonly string[]): Promise<void> {
    const errors = await this.#connection.call('done', { argv }).catch((error: unknown) => ({ '': messageOf(error) }));
    this.#form.setErrors(errors);
  }

  #render(): void {
    const translate = this.#translate;
    const { state } = this.#connection;
    const { folder, launcher } = this.#data;
    const fact = (label: string, value: string | undefined): unknown =>
      value === undefined ? nothing : html`<p>${label}: <code dir="ltr">${value}</code></p>`;
    render(
      html`<main class=${this.#data.asksOnce ? 'narrow' : ''}>
        <p role="alert" class=${state}>${state === 'open' ? nothing : translate(`runner.${state}`)}</p>
        ${this.#form}
        <footer>${fact(translate('runner.folder'), folder)}${fact(translate('runner.via'), launcher)}</footer>
      </main>`,
      document.body,
    );
  }
}
