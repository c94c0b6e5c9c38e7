import { html, nothing, type TemplateResult } from 'lit';
import { humanize } from '../../src/form/labels.js';
import { withText } from '../../src/form/state.js';
import type { TextInput, FieldInput } from '../../src/form/view.js';
import type { Argument } from '../../src/model/argument.js';
import { isArgument, isNegativeFlag, mainFlag } from '../../src/model/targets.js';
import type { Frame } from '../fields/control.js';
import { isLocked } from '../fields/flags.js';
import { renderInput } from '../fields/inputs.js';
import { optionRow } from '../fields/option-row.js';
import { idOf } from '../form/ids.js';

/** `--x`, `--no-x` or neither. */
export function onOff(frame: Frame, { key, text }: Extract<FieldInput, { kind: 'on-off' }>): TemplateResult {
  const { form, field } = frame;
  const all = isArgument(field.target) ? field.target.flags : [];
  const group = idOf('control', key);
  const option = (label: string, flags: string[]): TemplateResult => {
    const flag = flags.length > 0 ? mainFlag({ flags }) : undefined;
    const checked = text === undefined ? !flag : flags.includes(text);
    return optionRow({
      group,
      dest: field.target.dest,
      value: flag ?? '',
      label,
      checked,
      disabled: isLocked(frame),
      choose: () => form.edit(withText(form.state, key, flag)),
    });
  };
  return html`<div id=${group} class="options inline">
    ${field.required ? nothing : option(form.say('form.notSet'), [])}${option(
      form.say('form.on'),
      all.filter((flag) => !isNegativeFlag(flag)),
    )}${option(form.say('form.off'), all.filter(isNegativeFlag))}
  </div>`;
}

/** A fixed number of values, side by side. */
export function tuple(frame: Frame, argument: Argument, cells: readonly TextInput[], name: string): TemplateResult {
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
