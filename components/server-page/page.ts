import { html, nothing, render } from 'lit';
import { translator } from '../../src/form/translate.js';
import type { Run, RunContext } from '../../src/run/contract.js';
import type { PageData } from '../../src/run/protocol.js';
import type { CliForm } from '../form/cli-form.js';
import { messageOf } from '../message-of.js';
import { RUN_TEXTS } from '../run/texts.js';
import { Connection } from './connection.js';
import { keepDraft, restoreDraft } from './draft.js';
import { pathsOf } from './paths.js';
import { followRun, newRunId, resultOf } from './remote-run.js';
import { tabMemory } from './tab-memory.js';
import { RUNNER_TEXTS, type Say } from './texts.js';

/** The served page: a form whose `run`, paths and storage are the server's. */
export class Page {
  readonly #data: PageData;
  readonly #form: CliForm = document.createElement('cli-form');
  readonly #connection = new Connection(
    () => this.#draw(),
    (standing) => this.#say(`runner.${standing}`),
  );

  constructor(data: PageData) {
    this.#data = data;
  }

  get #say(): Say {
    return translator(RUNNER_TEXTS, this.#form.language);
  }

  async start(): Promise<void> {
    const [form, data, connection] = [this.#form, this.#data, this.#connection];
    const { documentElement: root } = document;
    const known =
      data.runs.find(({ id }) => id === tabMemory.read('run')) ?? data.runs.findLast(({ active }) => active);
    root.lang = navigator.language;
    // A reload must not start the work again.
    form.spec = known ? { ...data.spec, run: { ...data.spec.run, autostart: false } } : data.spec;
    form.program = data.program;
    if (data.isWindows) form.shell = 'powershell';
    form.paths = pathsOf(data, form, connection);
    form.storage = {
      read: () => connection.call('readPresets', null),
      write: (text) => connection.call('writePresets', text),
    };
    if (data.canCheck) form.validate = (_, { argv }) => connection.call('check', { argv });
    if (!data.asksOnce) form.run = this.#run;
    form.addEventListener(
      data.asksOnce ? 'cli-form-submit' : 'cli-form-done',
      ({ detail }) => void this.#handOver(detail.argv),
    );
    restoreDraft(form, data);
    keepDraft(form, connection);
    this.#draw();

    await form.updateComplete;
    root.lang = form.language.tag;
    if (data.asksOnce) form.submitLabel = data.spec.run?.label ?? translator(RUN_TEXTS, form.language)('run.done');
    if (known)
      form.attach((_, context) => this.#follow(known.id, context, known.active), { maskedCommand: known.command });
    this.#draw();
  }

  readonly #run: Run = async (_, context) => {
    const run = newRunId();
    tabMemory.write('run', run);
    await this.#connection.call('start', { run, argv: context.argv, columns: context.columns });
    return this.#follow(run, context, true);
  };

  /** `isNew` says that the form has not yet had what the run's end changes about it. */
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
    return resultOf(ending, context, this.#say);
  }

  async #handOver(argv: readonly string[]): Promise<void> {
    const errors = await this.#connection.call('done', { argv }).catch((error: unknown) => ({ '': messageOf(error) }));
    this.#form.setErrors(errors);
  }

  #draw(): void {
    const [say, { standing }, { folder, launcher }] = [this.#say, this.#connection, this.#data];
    const fact = (label: string, value: string | undefined): unknown =>
      value === undefined ? nothing : html`<p>${label}: <code dir="ltr">${value}</code></p>`;
    render(
      html`<main class=${this.#data.asksOnce ? 'narrow' : ''}>
        <p role="alert" class=${standing}>${standing === 'open' ? nothing : say(`runner.${standing}`)}</p>
        ${this.#form}
        <footer>${fact(say('runner.folder'), folder)}${fact(say('runner.via'), launcher)}</footer>
      </main>`,
      document.body,
    );
  }
}
