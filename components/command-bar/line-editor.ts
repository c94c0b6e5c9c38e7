import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { SHELL_TEXTS, type Shell } from '../../src/argv/shell/shell.js';
import { isComplete } from '../../src/form/evaluate.js';
import { describeForForm } from '../../src/form/messages.js';
import { previewOf } from '../../src/form/preview.js';
import { readLine, type ParsedLine } from '../../src/form/read-line.js';
import { translator } from '../../src/form/translate.js';
import { valueOf } from '../fields/control.js';
import type { FormContext } from '../form/context.js';
import { LINE_ID } from '../form/ids.js';
import { isEnter, isSubmitKey } from '../form/keys.js';

/** The editable command line. Every change to it fills the fields. */
export class LineEditor {
  readonly #form: FormContext;
  #draft: (ParsedLine & { readonly line: string; readonly shell: Shell }) | undefined;

  constructor(form: FormContext) {
    this.#form = form;
  }

  type(shell: Shell, line: string): void {
    const form = this.#form;
    const read = readLine(form.spec, shell, line, form.program, form.state);
    this.#draft = { ...read, line, shell };
    form.afterFill();
    form.edit(read.state);
  }

  /** Messages about the parts of the typed line that could not be put into fields. */
  errors(shell: Shell): string[] {
    const { language, translate, state } = this.#form;
    const { problems = [], refusals = [] } = this.#draftFor(shell) ?? {};
    return [
      ...problems.slice(0, 3).map(({ kind, text }) => translator(SHELL_TEXTS, language)(kind, { text })),
      ...refusals.slice(0, state.unplaced.length > 0 ? 1 : 0).map((refusal) => describeForForm(refusal, translate)),
    ];
  }

  render(shell: Shell): TemplateResult {
    const { spec, state, evaluation, program, translate } = this.#form;
    const quote = (argv: readonly string[]): string => shell.quote([...program, ...argv, ...state.unplaced]);
    const line =
      this.#draftFor(shell)?.line ??
      previewOf(spec, { ...evaluation, sent: evaluation.sent.filter(isComplete) }, quote)
        .map(({ text }) => text)
        .join('');
    const onKey = (event: KeyboardEvent): void => {
      if (!isEnter(event) || event.shiftKey || isSubmitKey(event)) return;
      event.preventDefault();
      void this.#form.submit();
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
      aria-label=${translate('form.commandLine')}
      aria-describedby="notices"
      .value=${live(line)}
      @input=${(event: Event) => this.type(shell, valueOf(event))}
      @keydown=${onKey}
    ></textarea>`;
  }

  /** The typed line is shown unchanged until the fields or the shell change. */
  #draftFor(shell: Shell): (ParsedLine & { readonly line: string }) | undefined {
    return this.#draft?.state === this.#form.state && this.#draft.shell === shell ? this.#draft : undefined;
  }
}
