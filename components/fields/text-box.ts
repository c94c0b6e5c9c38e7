import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { withRowsOfTexts } from '../../src/form/edit-rows.js';
import { suggestionsOf } from '../../src/form/infer.js';
import { idOf } from '../form/ids.js';
import { isInvalid, setText, valueOf, type Control } from './control.js';

export interface TextBoxOptions {
  readonly type?: 'text' | 'password';
  readonly inputmode?: string | undefined;
  /** Makes it a `<textarea>`. */
  readonly lines?: number;
  /** The text is a path, address or number, which reads left to right in any language. */
  readonly isCode?: boolean;
  readonly example?: string;
  /** Buttons that follow the text box. */
  readonly after?: TemplateResult;
  readonly cleanPaste?: ((text: string) => string) | undefined;
}

const MAX_SUGGESTIONS = 200;

/** Puts the texts into the field. In a list each becomes a row, and elsewhere only the first is used. */
export function setTexts(control: Control, texts: readonly string[]): void {
  const { form, row, cell } = control;
  if (!row || texts.length < 2) return setText(control, texts[0]);
  const place = cell.text === undefined ? ([row.index, 1] as const) : ([row.index + 1, 0] as const);
  const { state, keys } = withRowsOfTexts(form.state, row.list, place, texts);
  form.edit(state);
  form.focus(idOf('control', keys.at(-1) ?? ''), idOf('field', control.field.key));
}

function paste(event: ClipboardEvent, control: Control, clean: TextBoxOptions['cleanPaste']): void {
  const pasted = event.clipboardData?.getData('text/plain') ?? '';
  const text = (clean?.(pasted) ?? pasted).replace(/\r\n?/g, '\n').replace(/\n+$/, '');
  const box = event.currentTarget;
  if (!(box instanceof HTMLInputElement) || box.readOnly || (text === pasted && !text.includes('\n'))) return;
  event.preventDefault();
  const start = box.selectionStart ?? 0;
  const end = box.selectionEnd ?? 0;
  const lines = text.split('\n').filter(Boolean);
  if (control.row && lines.length > 1) {
    const replacesAll = start === 0 && end === box.value.length;
    return setTexts(replacesAll ? { ...control, cell: { ...control.cell, text: undefined } } : control, lines);
  }
  // A value with line breaks is rendered in a <textarea>, which takes over the caret that is set here.
  const value = box.value.slice(0, start) + text + box.value.slice(end);
  box.setRangeText(text.replaceAll('\n', ' '), start, end, 'end');
  setText(control, value || undefined);
}

function suggestions({ argument, cell }: Control, id: string): TemplateResult {
  const all = suggestionsOf(argument);
  const typed = cell.text?.toLowerCase() ?? '';
  const matching = all.length > MAX_SUGGESTIONS ? all.filter(({ value }) => value.toLowerCase().includes(typed)) : all;
  return html`<datalist id=${id}>
    ${matching.slice(0, MAX_SUGGESTIONS).map(({ value, help }) => html`<option value=${value} label=${help ?? nothing}></option>`)}
  </datalist>`;
}

/** The native text control that most widgets keep their value in. */
export function textBox(control: Control, options: TextBoxOptions = {}): TemplateResult {
  const { form, field, argument, cell, name, describedBy, row } = control;
  const { type = 'text', inputmode, lines, isCode, example = '', after, cleanPaste } = options;
  const id = idOf('control', cell.key);
  const text = cell.text ?? '';
  const placeholder =
    cell.text === '' ? form.translate('form.empty') : cell.placeholder || (argument.placeholder ?? example);
  const required = field.required && !row?.index ? 'true' : nothing;
  const invalid = isInvalid(control) ? 'true' : nothing;
  const onInput = (event: Event): void => setText(control, valueOf(event) || undefined);

  // An <input> would drop line breaks.
  if (lines !== undefined || /[\r\n]/.test(text)) {
    return html`<textarea
        id=${id}
        class="control ${isCode ? 'code' : ''} ${type === 'password' ? 'masked' : ''}"
        part="control"
        data-dest=${argument.dest}
        rows=${argument.rows ?? lines ?? 3}
        dir=${isCode ? 'ltr' : 'auto'}
        spellcheck="false"
        autocapitalize="off"
        autocorrect="off"
        placeholder=${placeholder || nothing}
        ?readonly=${argument.readOnly}
        aria-label=${name ?? nothing}
        aria-describedby=${describedBy ?? nothing}
        aria-required=${required}
        aria-invalid=${invalid}
        .value=${live(text.replace(/\r\n?/g, '\n'))}
        @input=${onInput}
      ></textarea
      >${after}`;
  }
  const listId = type === 'text' && suggestionsOf(argument).length > 0 ? idOf('tool', `${cell.key} list`) : undefined;
  const rest = listId ? html`${suggestions(control, listId)}${after}` : (after ?? nothing);
  return html`<input
      id=${id}
      class="control"
      part="control"
      type=${type}
      data-dest=${argument.dest}
      inputmode=${inputmode ?? nothing}
      list=${listId ?? nothing}
      dir=${isCode || (!text && /^[ -~]+$/.test(placeholder)) ? 'ltr' : text ? 'auto' : nothing}
      spellcheck="false"
      autocapitalize="off"
      autocorrect="off"
      autocomplete="off"
      placeholder=${placeholder || nothing}
      ?readonly=${argument.readOnly}
      aria-label=${name ?? nothing}
      aria-describedby=${describedBy ?? nothing}
      aria-required=${required}
      aria-invalid=${invalid}
      .value=${live(text)}
      @input=${onInput}
      @paste=${(event: ClipboardEvent) => paste(event, control, cleanPaste)}
    />${rest}`;
}
