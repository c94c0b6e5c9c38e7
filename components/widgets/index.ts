// The widgets that are more than a text box. Until they have loaded, a text box stands in for each.
import type { TemplateResult } from 'lit';
import { choiceOptionsOf } from '../../src/form/infer.js';
import { getOwn } from '../../src/model/json.js';
import type { Widget } from '../../src/model/presentation.js';
import type { Control } from '../fields/control.js';
import type { BASIC_WIDGETS } from '../fields/widgets.js';
import { textBox } from '../fields/text-box.js';
import { dropdown, radios } from './choice-widgets.js';
import { customWidget } from './custom-widget.js';
import { path } from './path-widget.js';
import { color, dateOrTime, slider } from './pickers.js';

export { onOff, tuple } from './argparse-inputs.js';
export { checkboxes } from './choice-widgets.js';
export { styles } from './styles.js';
export { filesOf } from './files.js';
export { renderTabs } from './tabs.js';

const oneOf = (control: Control): TemplateResult =>
  (choiceOptionsOf(control.argument).length > 0 ? dropdown : textBox)(control);

const WIDGETS: Record<Exclude<Widget, keyof typeof BASIC_WIDGETS>, (control: Control) => TemplateResult> = {
  slider,
  // Radios have no room in a row.
  radios: (control) => (control.name || choiceOptionsOf(control.argument).length === 0 ? oneOf : radios)(control),
  dropdown: oneOf,
  multiselect: oneOf,
  date: (control) => dateOrTime(control, 'date'),
  time: (control) => dateOrTime(control, 'time'),
  color,
  file: (control) => path(control, 'file'),
  dir: (control) => path(control, 'dir'),
  output: (control) => path(control, 'output'),
};

export const renderRichWidget = (control: Control, widget: string): TemplateResult =>
  getOwn(WIDGETS, widget)?.(control) ?? customWidget(control, widget);
