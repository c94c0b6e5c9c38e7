import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { nameOf, setText, valueOf, type Control } from '../fields/control.js';
import { textBox } from '../fields/text-box.js';
import { number } from './text-widgets.js';

export function slider(control: Control): TemplateResult {
  const { argument, cell } = control;
  const { min = 0, max = min + 100 } = argument.range ?? {};
  const isWhole =
    argument.type === 'int' || (argument.type !== 'float' && [min, max].every(Number.isInteger) && max - min > 2);
  const step =
    argument.step ?? (isWhole ? 1 : Number((10 ** Math.floor(Math.log10((max - min || 1) / 100))).toPrecision(1)));
  return html`<input
      type="range"
      part="slider"
      aria-label=${nameOf(control)}
      min=${min}
      max=${max}
      step=${step}
      ?disabled=${argument.readOnly}
      .value=${live(cell.text ?? (cell.placeholder || String(min)))}
      @input=${(event: Event) => setText(control, valueOf(event))}
    />${number(control, isWhole ? 'numeric' : 'decimal')}`;
}

const FORMATS = { date: /^\d{4}-\d\d-\d\d$/, time: /^\d\d:\d\d(?::\d\d)?$/ };

/** A text box holds the value, because the browser's date input reports an empty value for a half-typed date. */
export function dateOrTime(control: Control, type: 'date' | 'time'): TemplateResult {
  const { form, cell, argument } = control;
  const known = cell.text ?? cell.placeholder;
  const pick = ({ currentTarget }: Event): void => {
    const picker = currentTarget instanceof Element && currentTarget.previousElementSibling;
    if (picker instanceof HTMLInputElement) picker.showPicker();
  };
  return html`${textBox(control, { isCode: true, example: type === 'date' ? 'YYYY-MM-DD' : 'HH:MM' })}<input
      class="visually-hidden"
      type=${type}
      tabindex="-1"
      aria-hidden="true"
      .value=${live(FORMATS[type].test(known) ? known : '')}
      @input=${(event: Event) => setText(control, valueOf(event) || undefined)}
    /><button
      type="button"
      ?disabled=${argument.readOnly}
      aria-label="${form.translate('form.pick')} ${nameOf(control)}"
      @click=${pick}
    >
      ${form.translate('form.pick')}
    </button>`;
}

export function color(control: Control): TemplateResult {
  const { form, cell, argument } = control;
  const known = (cell.text ?? cell.placeholder).toLowerCase().replace(/^#(\w)(\w)(\w)\w?$/, '#$1$1$2$2$3$3');
  return html`${textBox(control, { isCode: true, example: '#RRGGBB' })}<input
      type="color"
      ?disabled=${argument.readOnly}
      aria-label="${form.translate('form.pick')} ${nameOf(control)}"
      .value=${live(/^#[\da-f]{6}/.exec(known)?.[0] ?? '#000000')}
      @input=${(event: Event) => setText(control, valueOf(event))}
    />`;
}
