import { html, type TemplateResult } from 'lit';
import { Directive, directive } from 'lit/directive.js';
import { idOf } from '../form/ids.js';
import { isInvalid, nameOf, setText, type Control } from '../fields/control.js';
import { textBox } from '../fields/text-box.js';

/** Creates the page's custom element once, and reuses it for as long as its field is shown. */
class CustomElementDirective extends Directive {
  #element: (HTMLElement & { value?: string | number | null }) | undefined;

  render(tag: string, control: Control): HTMLElement {
    const { argument, cell, form } = control;
    if (this.#element?.localName !== tag) this.#element = document.createElement(tag);
    const element = this.#element;
    element.oninput = element.onchange = () => {
      const text = String(element.value ?? '') || undefined;
      if (text !== form.state.texts.get(cell.key)) setText(control, text);
    };
    element.id = idOf('control', cell.key);
    if (String(element.value) !== (cell.text ?? '')) element.value = cell.text ?? '';
    return Object.assign(element, {
      argument,
      label: nameOf(control),
      invalid: isInvalid(control),
      disabled: form.disabled || !!argument.readOnly,
    });
  }
}

const customElement = directive(CustomElementDirective);

/** A custom element with a `value`, which fires `input` or `change`. Until it is defined, a text box is shown. */
export function customWidget(control: Control, tag: string): TemplateResult {
  const { form, argument, cell } = control;
  if (customElements.get(tag))
    return html`${customElement(tag, control)}<input
        type="hidden"
        data-dest=${argument.dest}
        .value=${cell.text ?? ''}
      />`;
  customElements.whenDefined(tag).then(() => form.setUiState(tag, 1), console.warn);
  return textBox(control);
}
