import { html, type TemplateResult } from 'lit';
import type { RunOutput } from './run-output.js';
import type { OutputTranslate } from './texts.js';

/** The box in which the user answers a program. Ctrl+D on an empty line ends the input, as in a terminal. */
export function renderInputLine(output: RunOutput, translate: OutputTranslate): TemplateResult {
  const onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    const box = event.currentTarget instanceof Element ? event.currentTarget.querySelector('input') : null;
    if (!box) return;
    output.answer(box.value);
    box.value = '';
  };
  const onInput = ({ target }: Event): void => {
    output.isTypingSecret = target instanceof HTMLInputElement && target.value !== '' && output.hidesInput;
  };
  const onKey = (event: KeyboardEvent): void => {
    if (!event.ctrlKey || event.key !== 'd' || (event.target instanceof HTMLInputElement && event.target.value)) return;
    event.preventDefault();
    output.answer(null);
  };
  return html`<form part="output-input" @submit=${onSubmit}>
    <input
      class="control"
      type=${output.hidesInput ? 'password' : 'text'}
      dir="auto"
      aria-label=${output.prompt ?? translate('output.input')}
      placeholder=${translate('output.input')}
      autocomplete="off"
      autocapitalize="off"
      autocorrect="off"
      spellcheck="false"
      @input=${onInput}
      @keydown=${onKey}
    />
    <button>${translate('output.send')}</button>
    <button type="button" class="quiet" @click=${() => output.answer(null)}>${translate('output.endInput')}</button>
  </form>`;
}
