import { html, nothing, type TemplateResult } from 'lit';
import { widgetOf } from '../../src/form/infer.js';
import { bareKey } from '../../src/form/keys.js';
import { humanize } from '../../src/form/labels.js';
import { withText } from '../../src/form/state.js';
import { inputsOf, type FieldInput, type ListInput, type TextInput } from '../../src/form/view.js';
import type { Argument } from '../../src/model/argument.js';
import { isArgument } from '../../src/model/targets.js';
import { checkboxes } from '../widgets/choice-widgets.js';
import { renderWidget } from '../widgets/index.js';
import type { Control, Frame } from './control.js';
import { checkbox, count, onOff } from './flags.js';
import { addButton, rowId, rowTools, someRows } from './row-tools.js';

const isFilled = (input: FieldInput): boolean =>
  inputsOf(input).some(
    (inner) => (inner.kind === 'cell' && inner.text !== undefined) || (inner.kind === 'switch' && inner.on),
  );

function renderList(frame: Frame, argument: Argument, list: ListInput, name = frame.field.label): TemplateResult {
  const { form } = frame;
  const toggleBare = (): void => form.edit(withText(form.state, bareKey(list.key), list.bare ? undefined : ''));
  const bare =
    list.bare === undefined || isFilled(list)
      ? nothing
      : html`<button
          type="button"
          class="quiet"
          aria-pressed=${list.bare}
          aria-label="${form.say('form.noItems')}: ${name}"
          @click=${toggleBare}
        >
          ${form.say('form.noItems')}
        </button>`;
  const mayBeTicked = argument.widget === 'multiselect' || (argument.choices && !argument.guessed);
  const ticks = mayBeTicked && checkboxes(frame, argument, list);
  if (ticks) return html`${ticks}${bare}`;
  const rows = someRows(form, list.key, list.rows, ({ id, content }, at) => {
    const own = `${name} ${at + 1}`;
    return html`<div class="line row" id=${rowId(list, id)}>
      ${renderInput(frame, content, own, { list, at })}${list.rows.length > 1 && !argument.readOnly ? rowTools(form, list, at, own) : nothing}
    </div>`;
  });
  return html`<div class="list">
    ${rows}
    <div class="line">${argument.readOnly ? nothing : html`${addButton(form, list, name)}${bare}`}</div>
  </div>`;
}

/** A fixed number of values, side by side. */
function tuple(frame: Frame, argument: Argument, cells: readonly TextInput[], name: string): TemplateResult {
  const names = Array.isArray(argument.metavar) ? argument.metavar.map(humanize) : [];
  return html`<div class="tuple">
    ${cells.map(
      (cell, at) =>
        html`<div>
          ${names[at] ? html`<span class="hint" aria-hidden="true">${names[at]}</span>` : nothing}${renderInput(frame, cell, `${name}, ${names[at] ?? at + 1}`)}
        </div>`,
    )}
  </div>`;
}

/** The controls of a field, or of one of its rows. `name` is for a control that the field's label does not name. */
export function renderInput(
  frame: Frame,
  input: FieldInput,
  name?: string,
  row?: Control['row'],
): TemplateResult | typeof nothing {
  const { target: argument, label } = frame.field;
  if (input.kind === 'count') return count(frame, input);
  if (input.kind === 'on-off') return onOff(frame, input);
  if (input.kind === 'switch')
    return html`${checkbox(frame, input, name)}${input.value ? renderInput(frame, input.value, name) : nothing}`;
  if (!isArgument(argument)) return nothing;
  if (input.kind === 'list') return renderList(frame, argument, input, name);
  if (input.kind === 'cell') {
    return html`<div class="line value" data-widget=${widgetOf(argument)}>
      ${renderWidget({ ...frame, argument, cell: input, name, row })}
    </div>`;
  }
  return tuple(frame, argument, input.cells, name ?? label);
}
