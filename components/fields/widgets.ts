import type { TemplateResult } from 'lit';
import { widgetOf } from '../../src/form/infer.js';
import { getOwn } from '../../src/model/json.js';
import type { Widget } from '../../src/model/presentation.js';
import type { Control } from './control.js';
import { textBox } from './text-box.js';
import { number, password, plainText } from './text-widgets.js';

/** How each of the widgets that every form has at hand draws one value. The others are in ../widgets. */
export const BASIC_WIDGETS = {
  text: plainText,
  textarea: (control) => plainText(control, { lines: 4 }),
  password,
  integer: (control) => number(control, 'numeric'),
  decimal: (control) => number(control, 'decimal'),
  filterable: textBox,
  url: (control) => textBox(control, { inputmode: 'url', isCode: true }),
  json: (control) => textBox(control, { lines: 4, isCode: true }),
} satisfies Partial<Record<Widget, (control: Control) => TemplateResult>>;

export function renderWidget(control: Control): TemplateResult {
  const { form, argument } = control;
  const widget = widgetOf(argument);
  const basic = getOwn(BASIC_WIDGETS, widget);
  if (basic) return basic(control);
  // With nothing to browse or to hand a file to, a path is just text.
  const isText = /^(?:file|dir|output)$/.test(widget) && !form.page.paths && !form.page.run;
  return (
    (isText ? undefined : form.parts.need('widgets'))?.renderRichWidget(control, widget) ??
    textBox(control, { isCode: true })
  );
}
