import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { withText } from '../../src/form/state.js';
import type { FieldInput } from '../../src/form/view.js';
import { isArgument, isNegativeFlag, mainFlag } from '../../src/model/targets.js';
import { idOf } from '../form/ids.js';
import { icon } from '../styles/icons.js';
import { valueOf, type ControlContext } from './control.js';
import { optionRow } from './option-row.js';

type InputOfKind<Name> = Extract<FieldInput, { kind: Name }>;

const isReadOnly = ({ field: { target } }: ControlContext): boolean => isArgument(target) && !!target.readOnly;

export function checkbox(
  context: ControlContext,
  { key, on, fixed }: InputOfKind<'switch'>,
  name?: string,
): TemplateResult {
  const { form, field, describedBy, invalidKeys } = context;
  return html`<input
    type="checkbox"
    part="checkbox"
    id=${idOf('control', key)}
    data-dest=${field.target.dest ?? nothing}
    ?disabled=${fixed || isReadOnly(context)}
    aria-label=${name ?? nothing}
    aria-describedby=${describedBy ?? nothing}
    aria-invalid=${invalidKeys.length > 0 ? 'true' : nothing}
    .checked=${live(on)}
    @change=${() => form.edit(withText(form.state, key, on ? undefined : '1'))}
  />`;
}

/** A counter for a flag that can be repeated. */
export function count(context: ControlContext, { key, text, least }: InputOfKind<'count'>): TemplateResult {
  const { form, field, describedBy, invalidKeys } = context;
  const set = (next: string | undefined): void => form.edit(withText(form.state, key, next));
  const step = (by: number, label: string): TemplateResult => {
    const next = (Number(text ?? least) || 0) + by;
    return html`<button
      type="button"
      class="icon framed"
      ?disabled=${isReadOnly(context)}
      aria-label=${label}
      @click=${() => set(next > least ? String(next) : undefined)}
    >
      ${icon(by > 0 ? 'add' : 'less')}
    </button>`;
  };
  return html`<div class="line count">
    ${step(-1, form.translate('form.decrease', { name: field.label }))}<input
      class="control"
      part="control"
      id=${idOf('control', key)}
      inputmode="numeric"
      autocomplete="off"
      data-dest=${field.target.dest ?? nothing}
      placeholder=${least}
      ?readonly=${isReadOnly(context)}
      aria-describedby=${describedBy ?? nothing}
      aria-invalid=${invalidKeys.length > 0 ? 'true' : nothing}
      .value=${live(text ?? '')}
      @input=${(event: Event) => set(valueOf(event) || undefined)}
    />${step(1, form.translate('form.increase', { name: field.label }))}
  </div>`;
}

/** Radio buttons for `--x`, `--no-x` or neither. */
export function onOff(context: ControlContext, { key, text }: InputOfKind<'on-off'>): TemplateResult {
  const { form, field } = context;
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
      disabled: isReadOnly(context),
      choose: () => form.edit(withText(form.state, key, flag)),
    });
  };
  return html`<div id=${group} class="options segments">
    ${field.required ? nothing : option(form.translate('form.notSet'), [])}${option(
      form.translate('form.on'),
      all.filter((flag) => !isNegativeFlag(flag)),
    )}${option(form.translate('form.off'), all.filter(isNegativeFlag))}
  </div>`;
}
