import { html, nothing, type TemplateResult } from 'lit';
import type { FieldMessage } from '../../src/form/messages.js';
import type { FormTranslate } from '../../src/form/texts.js';
import { flatten, type ViewNode } from '../../src/form/view.js';
import type { FormContext } from '../form/context.js';
import { idOf } from '../form/ids.js';
import { icon } from '../styles/icons.js';

export const SUMMARY_ID = 'summary';

/** The ids to try for the control that a message is about. */
export const idsOfMessage = ({ owner, cell }: Omit<FieldMessage, 'text'>): string[] => [
  idOf('control', cell ?? owner),
  idOf('field', owner),
];

const MAX_LISTED = 50;

/** Lists the errors in the order of the fields, each as a link to its field. */
export function renderSummary(form: FormContext, nodes: readonly ViewNode[]): TemplateResult | typeof nothing {
  if (form.messages.size === 0) return nothing;
  const keys = new Set(flatten(nodes).map(({ key }) => key));
  const placed = [...keys].flatMap((key) => form.messages.get(key) ?? []);
  const general = [...form.messages].flatMap(([key, messages]) => (keys.has(key) ? [] : messages));
  return html`<div
    id=${SUMMARY_ID}
    class="notice"
    part="summary"
    role="group"
    tabindex="-1"
    aria-labelledby="summary-title"
  >
    <h3 id="summary-title">${form.translate('form.problem')}</h3>
    <ul>
      ${general.map(({ text }) => html`<li>${text}</li>`)}
      ${placed.slice(0, MAX_LISTED).map((message) => html`<li><button type="button" class="link" @click=${() => form.focus(...idsOfMessage(message))}>${message.text}</button></li>`)}
    </ul>
  </div>`;
}

/** Explains why the form cannot be shown. An excerpt of the text with a caret is set in monospace. */
export function renderFailure(error: string, translate: FormTranslate): TemplateResult {
  return html`<div class="notice" part="failure" role="alert">
    <h3>${translate('form.broken')}</h3>
    ${error
      .split(/\n(\d+ \| .*\n *\| *\^)\n?/)
      .map((text, index) =>
        index % 2
          ? html`<pre dir="ltr" tabindex="0">${text}</pre>`
          : text
            ? html`<p class="prose" dir="auto">${text}</p>`
            : nothing,
      )}
  </div>`;
}

export function renderWarnings(warnings: readonly string[], translate: FormTranslate): TemplateResult | typeof nothing {
  if (warnings.length === 0) return nothing;
  return html`<details class="aside-text" part="warnings">
    <summary>${icon('more')}${translate('form.warnings', { count: warnings.length })}</summary>
    <ul dir="auto">
      ${warnings.slice(0, MAX_LISTED).map((text) => html`<li>${text}</li>`)}
    </ul>
  </details>`;
}
