import { html, nothing, type TemplateResult } from 'lit';
import type { FormContext } from '../form/context.js';
import { idOf } from '../form/ids.js';

export interface Notes {
  readonly describedBy: string | undefined;
  readonly isInvalid: boolean;
  readonly hint: TemplateResult | typeof nothing;
  readonly error: TemplateResult | typeof nothing;
}

/** The hint and the error messages of a field, and the ids that link them to its control. */
export function notesFor(form: FormContext, key: string, help = '', details: readonly string[] = []): Notes {
  const errors = form.messages
    .get(key)
    ?.map(({ text }) => text)
    .join(' ');
  const hasHint = !!help || details.length > 0;
  const ids = [hasHint && idOf('hint', key), errors && idOf('error', key)].filter(Boolean);
  return {
    describedBy: ids.join(' ') || undefined,
    isInvalid: !!errors,
    hint: hasHint
      ? html`<p class="hint" part="hint" id=${idOf('hint', key)}>
          ${help}${details.length > 0 ? html` <span class="details">${details.join(' · ')}</span>` : nothing}
        </p>`
      : nothing,
    error: errors
      ? html`<p class="error" part="error" id=${idOf('error', key)}>
          <span class="visually-hidden">${form.translate('form.error')} </span>${errors}
        </p>`
      : nothing,
  };
}
