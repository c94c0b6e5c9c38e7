import { html, type TemplateResult } from 'lit';
import { idOf } from '../form/ids.js';
import { nameOf, setText, type Control } from '../fields/control.js';
import { textBox, type TextBoxOptions } from '../fields/text-box.js';

/** An empty field means the default, so a button is needed to send an empty string instead. */
export function plainText(control: Control, options?: TextBoxOptions): TemplateResult {
  const { form, cell, argument, field } = control;
  const isOffered = !argument.readOnly && (cell.text === '' || (field.defaults.length > 0 && !control.row));
  const toggle = (): void => setText(control, cell.text === '' ? undefined : '');
  if (!isOffered) return textBox(control, options);
  const after = html`<button
    type="button"
    class="quiet aside"
    id=${idOf('tool', cell.key)}
    ?hidden=${!!cell.text}
    aria-pressed=${cell.text === ''}
    aria-label="${form.translate('form.empty')}: ${nameOf(control)}"
    @click=${toggle}
  >
    ${form.translate('form.empty')}
  </button>`;
  return textBox(control, { ...options, after });
}

export function password(control: Control): TemplateResult {
  const { form, cell } = control;
  const isShown = form.uiState(`shown ${cell.key}`);
  const label = form.translate(isShown ? 'form.hide' : 'form.show');
  return html`${textBox(control, { type: isShown ? 'text' : 'password', isCode: true })}<button
      type="button"
      aria-label="${label}: ${nameOf(control)}"
      @click=${() => form.setUiState(`shown ${cell.key}`, 1 - isShown)}
    >
      ${label}
    </button>`;
}

/** Some numeric keypads have no minus key, so a keypad is requested only if the number cannot be negative. */
export function number(control: Control, inputmode: 'numeric' | 'decimal'): TemplateResult {
  const { min } = control.argument.range ?? {};
  return textBox(control, { isCode: true, inputmode: min !== undefined && min >= 0 ? inputmode : undefined });
}
