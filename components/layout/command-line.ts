import { html, nothing, type LitElement, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Shell } from '../../src/argv/shell/shell.js';
import { SHELLS, type ShellName } from '../../src/argv/shell/shells.js';
import { isWhole } from '../../src/form/evaluate.js';
import { labelOf } from '../../src/form/labels.js';
import { wordRefusal } from '../../src/form/messages.js';
import { previewOf, type Part } from '../../src/form/preview.js';
import { readLine, type ReadLine } from '../../src/form/read-line.js';
import type { FormState } from '../../src/form/state.js';
import { flatten } from '../../src/form/view.js';
import { getOwn } from '../../src/model/json.js';
import { listed } from '../../src/model/template.js';
import { valueOf } from '../fields/control.js';
import type { FormContext } from '../form/context.js';
import { isEnter, isSubmitKey } from '../form/keys.js';

interface LineHost extends LitElement {
  shell?: ShellName | null | undefined;
  requestSubmit(): void;
}

export const LINE_ID = 'line';
const SHELL_NAMES: Record<ShellName, string> = { posix: 'sh', powershell: 'PowerShell', cmd: 'cmd' };
const STATUS_TIME = 4000;

/** The command in the bar: shown, edited and copied. */
export class CommandLine {
  readonly #host: LineHost;
  readonly #program: () => readonly string[];
  readonly #filled: () => void;
  #isEditing = false;
  /** The line as it was typed. It holds for as long as the fields are those that it filled. */
  #draft: (ReadLine & { readonly line: string }) | undefined;
  #status: { readonly text: string; readonly state: FormState } | undefined;

  /** `filled` is called when a typed line has filled the fields. */
  constructor(host: LineHost, program: () => readonly string[], filled: () => void) {
    this.#host = host;
    this.#program = program;
    this.#filled = filled;
  }

  get #shell(): Shell {
    return getOwn(SHELLS, this.#host.shell ?? '') ?? SHELLS.posix;
  }

  /** The command with its secrets masked, and with gaps for what is missing. */
  parts({ spec, evaluation }: FormContext, shell = this.#shell): Part[] {
    return previewOf(spec, evaluation, (argv) => shell.quote([...this.#program(), ...argv]));
  }

  /** Copies a valid form's command. Where the page may not, the command is selected. */
  async copy(form: FormContext): Promise<void> {
    const argv = form.evaluation.result?.argv;
    if (!argv?.every((word) => this.#shell.carries(word))) return;
    const line = this.#shell.quote([...this.#program(), ...argv]);
    const hasSecret = this.parts(form).some(({ kind }) => kind === 'secret');
    try {
      await navigator.clipboard.writeText(line);
      this.#tell(form, form.say(hasSecret ? 'form.copiedSecret' : 'form.copied'));
    } catch {
      this.#offer(line);
      this.#tell(form, form.say('form.copyByHand'));
    }
  }

  render(form: FormContext, actions: unknown): TemplateResult {
    const { say, state, evaluation } = form;
    const isBasic = form.spec.layout?.view === 'basic';
    const isEditing = this.#isEditing || isBasic;
    if (this.#draft?.state !== state) this.#draft = undefined;
    const toggle = (): void => {
      this.#isEditing = !this.#isEditing;
      form.focus(this.#isEditing ? LINE_ID : 'edit');
    };
    const pickShell = (event: Event): void => {
      this.#draft = undefined;
      this.#host.shell = Object.keys(SHELL_NAMES).find((name): name is ShellName => name === valueOf(event));
    };
    return html`<div class="bar" part="bar">
      ${isEditing ? this.#renderEditor(form) : html`<pre id=${LINE_ID} class="command ${evaluation.result ? '' : 'unfinished'}" part="command" dir="ltr" tabindex="0" role="group" aria-label=${say('form.commandLine')} @paste=${(event: ClipboardEvent) => this.#paste(form, event)}>${this.parts(form).map(({ kind, text }) => (kind === 'gap' ? html`<var>${text}</var>` : text))}</pre>`}
      <div id="remarks" class="remarks">${this.#remarks(form)}</div>
      <div class="actions">
        ${isBasic ? nothing : html`<button type="button" id="edit" class="quiet" part="edit" aria-pressed=${isEditing} @click=${toggle}>${say('form.edit')}</button>`}
        <select
          class="quiet"
          part="shell"
          aria-label=${say('form.shell')}
          title=${say('form.shell')}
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

  #renderEditor(form: FormContext): TemplateResult {
    const { spec, state, evaluation } = form;
    const quote = (argv: readonly string[]): string =>
      this.#shell.quote([...this.#program(), ...argv, ...state.unplaced]);
    const line =
      this.#draft?.line ??
      previewOf(spec, { ...evaluation, sent: evaluation.sent.filter(isWhole) }, quote)
        .map(({ text }) => text)
        .join('');
    const onKey = (event: KeyboardEvent): void => {
      if (!isEnter(event) || event.shiftKey || isSubmitKey(event)) return;
      event.preventDefault();
      this.#host.requestSubmit();
    };
    return html`<textarea
      id=${LINE_ID}
      class="control command"
      part="command"
      dir="ltr"
      rows="2"
      spellcheck="false"
      autocapitalize="off"
      autocorrect="off"
      autocomplete="off"
      aria-label=${form.say('form.commandLine')}
      aria-describedby="remarks"
      .value=${live(line)}
      @input=${(event: Event) => this.#type(form, valueOf(event))}
      @keydown=${onKey}
    ></textarea>`;
  }

  #remarks(form: FormContext): TemplateResult {
    const { say, state, evaluation, messages } = form;
    const { problems = [], refusals = [] } = this.#draft ?? {};
    const uncarried = evaluation.sent.find(({ words }) =>
      words.some((word) => word !== undefined && !this.#shell.carries(word)),
    );
    const faults = [
      ...problems.slice(0, 3).map(({ kind, text }) => say(kind, { text })),
      ...(state.unplaced.length > 0 ? refusals.slice(0, 1).map((refusal) => wordRefusal(refusal, say)) : []),
      ...(uncarried && evaluation.result ? [say('form.cannotCarry', { name: labelOf(uncarried.target) })] : []),
    ];
    const waiting = evaluation.problems.filter(({ owner }) => !messages.has(owner));
    const labels = new Map(
      waiting.length > 0
        ? flatten(evaluation.nodes).map((node) => [node.key, 'label' in node ? node.label : ''] as const)
        : [],
    );
    const names = waiting.map(
      ({ owner, refusal }) => labels.get(owner) || (refusal.target ? labelOf(refusal.target) : say('form.commandLine')),
    );
    const discard = (): void => {
      form.edit({ ...form.state, unplaced: [] });
      form.focus(LINE_ID);
    };
    return html`${faults.map((text) => html`<p class="error">${text}</p>`)}${
      state.unplaced.length > 0
        ? html`<p class="error" part="unplaced">
            ${say('form.unplaced', { words: this.#shell.quote(['x', ...state.unplaced.slice(0, 20)]).slice(2, 300) })}
            <button type="button" id="discard" class="quiet" @click=${discard}>${say('form.discard')}</button>
          </p>`
        : nothing
    }${names.length > 0 ? html`<p class="hint">${say('form.toCheck', { names: listed(names, 4) })}</p>` : nothing}`;
  }

  #type(form: FormContext, line: string): void {
    const read = readLine(form.spec, this.#shell, line, this.#program(), form.state);
    this.#draft = { ...read, line };
    this.#filled();
    form.edit(read.state);
  }

  #paste(form: FormContext, event: ClipboardEvent): void {
    const line = event.clipboardData?.getData('text/plain').trim();
    if (!line || form.disabled) return;
    event.preventDefault();
    this.#isEditing = true;
    this.#type(form, line);
  }

  /** Selects the command, and makes the next copy take the real one. */
  #offer(line: string): void {
    const shown = this.#host.shadowRoot?.getElementById(LINE_ID);
    if (!shown) return;
    shown.focus();
    if (shown instanceof HTMLTextAreaElement) shown.select();
    else getSelection()?.selectAllChildren(shown);
    shown.oncopy = (event) => {
      event.clipboardData?.setData('text/plain', line);
      event.preventDefault();
    };
    shown.onblur = shown.oninput = () => (shown.oncopy = null);
  }

  #tell({ state }: FormContext, text: string): void {
    const status = (this.#status = { text, state });
    this.#host.requestUpdate();
    setTimeout(() => {
      if (this.#status === status) this.#status = undefined;
      this.#host.requestUpdate();
    }, STATUS_TIME);
  }
}
