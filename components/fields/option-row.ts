import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

/** One radio button or checkbox in a list. */
export interface OptionRow {
  readonly type?: 'radio' | 'checkbox';
  /** The `name` that all radio buttons of a group share. */
  readonly group: string;
  readonly dest: string | undefined;
  readonly value: string;
  readonly label: string;
  readonly code?: string;
  readonly help?: string | undefined;
  /** A tooltip, for a list that has no room for `help`. */
  readonly title?: string | undefined;
  readonly checked: boolean;
  readonly disabled?: boolean | undefined;
  readonly choose: () => void;
}

export function optionRow({
  type = 'radio',
  group,
  dest,
  value,
  label,
  code,
  help,
  title,
  checked,
  disabled,
  choose,
}: OptionRow): TemplateResult {
  return html`<label class="option" part="option" title=${title || nothing}
    ><input
      type=${type}
      name=${group}
      data-dest=${dest ?? nothing}
      .value=${value}
      .checked=${live(checked)}
      ?disabled=${disabled}
      @change=${choose}
    /><span
      ><bdi class="name">${label}</bdi
      >${code ? html` <code>${code}</code>` : nothing}${help ? html` <span class="hint"><bdi>${help}</bdi></span>` : nothing}</span
    ></label
  >`;
}
