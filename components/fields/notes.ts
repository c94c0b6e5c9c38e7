import { html, nothing, type TemplateResult } from 'lit';
import { isolateFlags } from '../../src/form/hints.js';
import type { ViewNode } from '../../src/form/view.js';
import type { FormContext } from '../form/context.js';
import { idOf } from '../form/ids.js';

export interface FieldNotes {
  readonly describedBy: string | undefined;
  readonly isInvalid: boolean;
  readonly hint: TemplateResult | typeof nothing;
  readonly error: TemplateResult | typeof nothing;
}

/** The hint and the error messages of a field, and the ids that link them to its control. */
export function notesFor(
  form: FormContext,
  key: string,
  help: string | readonly TemplateResult[] = '',
  details: readonly string[] = [],
): FieldNotes {
  const errors = form.messages
    .get(key)
    ?.map(({ text }) => text)
    .join(' ');
  const separator = typeof help === 'string' && details.length > 0 && /[^.!?。]$/.test(help) ? ' ·' : '';
  const hasHint = help.length > 0 || details.length > 0;
  const prose = typeof help === 'string' ? isolateFlags(help) + separator : help;
  const content = details.length > 0 ? html`${prose} <span class="details">${details.join(' · ')}</span>` : prose;
  const ids = [hasHint && idOf('hint', key), errors && idOf('error', key)].filter(Boolean);
  return {
    describedBy: ids.join(' ') || undefined,
    isInvalid: !!errors,
    hint: hasHint ? html`<p class="hint" part="hint" id=${idOf('hint', key)}>${content}</p>` : nothing,
    error: errors
      ? html`<p class="error" part="error" id=${idOf('error', key)}>
          <span class="visually-hidden">${form.translate('form.error')} </span>${errors}
        </p>`
      : nothing,
  };
}

/** The classes that every field and chooser has. */
export const fieldClasses = ({ changed }: ViewNode, { hint, isInvalid }: FieldNotes): string =>
  `field${changed ? ' changed' : ''}${hint === nothing ? ' no-hint' : ''}${isInvalid ? ' invalid' : ''}`;
