import type { TemplateResult } from 'lit';
import { widgetOf } from '../../src/form/infer.js';
import { getOwn } from '../../src/model/json.js';
import type { Widget } from '../../src/model/presentation.js';
import { dropdown, offeredBy, radios } from './choice-widgets.js';
import type { Control } from './control.js';
import { customWidget } from './custom-widget.js';
import { path } from './path-widget.js';
import { textBox } from './text-box.js';
import { color, dateOrTime, number, password, plainText, slider } from './text-widgets.js';

const oneOf = (control: Control): TemplateResult =>
  (offeredBy(control.argument).length > 0 ? dropdown : textBox)(control);

/** How each widget draws one value. */
const WIDGETS: Record<Widget, (control: Control) => TemplateResult> = {
  text: plainText,
  textarea: (control) => plainText(control, { lines: 4 }),
  password,
  integer: (control) => number(control, 'numeric'),
  decimal: (control) => number(control, 'decimal'),
  slider,
  // Radios have no room in a row.
  radios: (control) => (control.name || offeredBy(control.argument).length === 0 ? oneOf : radios)(control),
  dropdown: oneOf,
  filterable: textBox,
  multiselect: oneOf,
  date: (control) => dateOrTime(control, 'date'),
  time: (control) => dateOrTime(control, 'time'),
  color,
  file: (control) => path(control, 'file'),
  dir: (control) => path(control, 'dir'),
  output: (control) => path(control, 'output'),
  url: (control) => textBox(control, { inputmode: 'url', isCode: true }),
  json: (control) => textBox(control, { lines: 4, isCode: true }),
};

export function renderWidget(control: Control): TemplateResult {
  const widget = widgetOf(control.argument);
  return getOwn(WIDGETS, widget)?.(control) ?? customWidget(control, widget);
}
