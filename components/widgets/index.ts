import type { TemplateResult } from 'lit';
import { choiceOptionsOf, widgetOf } from '../../src/form/infer.js';
import { getOwn } from '../../src/model/json.js';
import type { Widget } from '../../src/model/presentation.js';
import type { Control } from '../fields/control.js';
import { textBox } from '../fields/text-box.js';
import { dropdown, radios } from './choice-widgets.js';
import { customWidget } from './custom-widget.js';
import { path, textOrPath } from './path-widget.js';
import { color, dateOrTime, slider } from './pickers.js';
import { number, password, plainText } from './text-widgets.js';

const hasChoices = ({ argument }: Control): boolean => choiceOptionsOf(argument).length > 0;

const dropdownOrText = (control: Control): TemplateResult => (hasChoices(control) ? dropdown : textBox)(control);

const WIDGETS: Record<Widget, (control: Control) => TemplateResult> = {
  text: textOrPath,
  textarea: (control) => plainText(control, { lines: 4 }),
  password,
  integer: (control) => number(control, 'numeric'),
  decimal: (control) => number(control, 'decimal'),
  filterable: textBox,
  url: (control) => textBox(control, { inputmode: 'url', isCode: true }),
  json: (control) => textBox(control, { lines: 4, isCode: true }),
  slider,
  // A control with a name of its own stands in a row, which has no room for radio buttons.
  radios: (control) => (hasChoices(control) && !control.name ? radios : dropdownOrText)(control),
  dropdown: dropdownOrText,
  multiselect: dropdownOrText,
  date: (control) => dateOrTime(control, 'date'),
  time: (control) => dateOrTime(control, 'time'),
  color,
  file: path,
  dir: path,
  output: path,
};

/** Renders one value with its argument's widget. A widget name that is not built in is the tag of a custom element. */
export function renderWidget(control: Control): TemplateResult {
  const widget = widgetOf(control.argument);
  return getOwn(WIDGETS, widget)?.(control) ?? customWidget(control, widget);
}
