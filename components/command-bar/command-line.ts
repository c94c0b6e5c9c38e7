import { html, nothing, type LitElement, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { quotePosix } from '../../src/argv/shell/posix.js';
import type { Shell } from '../../src/argv/shell/shell.js';
import { SHELLS, type ShellName } from '../../src/argv/shell/shells.js';
import { labelOf } from '../../src/form/labels.js';
import { previewOf, type CommandSegment } from '../../src/form/preview.js';
import type { FormState } from '../../src/form/state.js';
import { flatten } from '../../src/form/view.js';
import { getOwn } from '../../src/model/json.js';
import { formatList } from '../../src/model/template.js';
import { LineEditor } from './line-editor.js';
import { valueOf } from '../fields/control.js';
import type { FormContext } from '../form/context.js';
import { LINE_ID } from '../form/ids.js';
import { copyText } from './copy-text.js';

interface LineHost extends LitElement {
  shell?: ShellName | null | undefined;
}

const SHELL_NAMES: Record<ShellName, string> = { posix: 'sh', fish: 'fish', powershell: 'PowerShell', cmd: 'cmd' };
const STATUS_TIME = 4000;

/** The command bar. It shows the command, messages about it, and the buttons. */
export class CommandLine {
  readonly #host: LineHost;
  readonly #form: FormContext;
  readonly #editor: LineEditor;
  #wantsEditor = false;
  #status: { readonly text: string; readonly state: FormState } | undefined;

  constructor(host: LineHost, form: FormContext) {
    this.#host = host;
    this.#form = form;
    this.#editor = new LineEditor(form);
  }

  get #isEditing(): boolean {
    return this.#wantsEditor || this.#form.spec.layout?.view === 'basic';
  }

  get #shell(): Shell {
    return getOwn(SHELLS, this.#host.shell ?? 'posix') ?? SHELLS.posix;
  }

  /** The command with its secrets masked, and with placeholders for missing values. */
  preview(shell: Shell): CommandSegment[] {
    const { spec, evaluation, program } = this.#form;
    return previewOf(spec, evaluation, (argv) => shell.quote([...program, ...argv]));
  }

  /** Copies the command of a valid form. If the clipboard is not available, selects it instead. */
  async copy(): Promise<void> {
    const shell = this.#shell;
    const { evaluation, program, translate, state } = this.#form;
    const argv = evaluation.result?.argv;
    if (!argv?.every((word) => shell.canPass(word))) return;
    const hasSecret = this.preview(shell).some(({ kind }) => kind === 'secret');
    const isCopied = await copyText(shell.quote([...program, ...argv]), this.#host.shadowRoot?.getElementById(LINE_ID));
    const status = (this.#status = {
      state,
      text: translate(isCopied ? (hasSecret ? 'form.copiedSecret' : 'form.copied') : 'form.copyByHand'),
    });
    this.#host.requestUpdate();
    setTimeout(() => {
      if (this.#status === status) this.#status = undefined;
      this.#host.requestUpdate();
    }, STATUS_TIME);
  }

  render(actions: unknown): TemplateResult {
    const shell = this.#shell;
    const { translate, state, evaluation, spec } = this.#form;
    const pickShell = (event: Event): void => {
      this.#host.shell = Object.keys(SHELL_NAMES).find((name): name is ShellName => name === valueOf(event));
    };
    const line = this.#isEditing
      ? this.#editor.render(shell)
      : html`<pre
          id=${LINE_ID}
          class="command ${evaluation.result ? '' : 'unfinished'}"
          part="command"
          dir="ltr"
          tabindex="0"
          role="group"
          aria-label=${translate('form.commandLine')}
          @paste=${this.#paste}
        >
${this.preview(shell).map(({ kind, text }) => (kind === 'gap' ? html`<var>${text}</var>` : text))}</pre>`;
    return html`<div class="bar" part="bar">
      ${line}
      <div id="notices" class="notices">${this.#renderNotices(shell)}</div>
      <div class="actions">
        ${spec.layout?.view === 'basic' ? nothing : html`<button type="button" class="quiet" part="edit" aria-pressed=${this.#wantsEditor} @click=${() => this.#edit(!this.#wantsEditor)}>${translate('form.edit')}</button>`}
        <select
          class="quiet"
          part="shell"
          aria-label=${translate('form.shell')}
          title=${translate('form.shell')}
          @change=${pickShell}
        >
          ${Object.entries(SHELL_NAMES).map(([name, label]) => html`<option value=${name} .selected=${live(name === (this.#host.shell ?? 'posix'))}>${label}</option>`)}
        </select>
        <span class="status" part="status" role="status"
          >${this.#status?.state === state ? this.#status.text : nothing}</span
        >
        ${actions}
      </div>
    </div>`;
  }

  #renderNotices(shell: Shell): TemplateResult {
    const form = this.#form;
    const { translate, state, evaluation, messages } = form;
    const unquotable = evaluation.sent.find(({ words }) => !words.every((word) => shell.canPass(word ?? '')));
    const errors = [
      ...form.loadErrors,
      ...this.#editor.errors(shell),
      ...(unquotable ? [translate('form.cannotCarry', { name: labelOf(unquotable.target) })] : []),
    ];
    const unreported = evaluation.problems.filter(({ owner }) => !messages.has(owner));
    const fields = unreported.length > 0 ? flatten(evaluation.nodes).filter((node) => node.kind === 'field') : [];
    const names = unreported
      .slice(0, 9)
      .map(
        ({ owner, refusal: { target } }) =>
          fields.find(({ key }) => key === owner)?.label ?? (target ? labelOf(target) : translate('form.commandLine')),
      );
    const discard = (): void => {
      form.edit({ ...form.state, unplaced: [] });
      form.focus(LINE_ID);
    };
    return html`${errors.map((text) => html`<p class="error">${text}</p>`)}${
      state.unplaced.length > 0
        ? html`<p class="error" part="unplaced">
            ${translate('form.unplaced', { words: quotePosix(state.unplaced.slice(0, 20)).slice(0, 300) })}
            <button type="button" id="discard" class="quiet" @click=${discard}>${translate('form.discard')}</button>
          </p>`
        : nothing
    }${names.length > 0 ? html`<p class="hint">${translate('form.toCheck', { names: formatList(names, 4) })}</p>` : nothing}`;
  }

  #edit(isOn: boolean, pasted?: string): void {
    this.#wantsEditor = isOn;
    if (pasted) this.#editor.type(this.#shell, pasted);
    this.#form.focus(...(isOn ? [LINE_ID] : []));
  }

  readonly #paste = (event: ClipboardEvent): void => {
    const line = event.clipboardData?.getData('text/plain').trim();
    if (!line || this.#form.disabled) return;
    // Otherwise the browser would paste the line again, into the box that now has the focus.
    event.preventDefault();
    this.#edit(true, line);
  };
}
