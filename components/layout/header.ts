import { html, nothing, type TemplateResult } from 'lit';
import { isolateFlags, reflow } from '../../src/form/hints.js';
import { labelOf } from '../../src/form/labels.js';
import type { FormTranslate } from '../../src/form/texts.js';
import type { Command, Scope, Spec } from '../../src/model/spec.js';
import { icon } from '../styles/icons.js';

const MAX_LEAD_LENGTH = 400;
const MAX_LEAD_LINES = 6;

const isShort = (text: string): boolean => text.length <= MAX_LEAD_LENGTH && text.split('\n').length <= MAX_LEAD_LINES;

/** A long description shows only its first paragraph or its start, so that the fields are not pushed out of sight. */
function splitDescription(description: string): [lead: string, rest: string] {
  const text = isolateFlags(reflow(description).trim());
  const [, paragraph, others] = /^(.*?[.!?。])\n\n+(.*)$/s.exec(text) ?? [];
  if (paragraph && others && isShort(paragraph)) return [paragraph, others];
  if (isShort(text)) return [text, ''];
  const start = text.slice(0, MAX_LEAD_LENGTH).split('\n', MAX_LEAD_LINES).join('\n');
  const end = [
    start.lastIndexOf('\n\n'),
    start.lastIndexOf('. ') + 1,
    start.lastIndexOf('\n'),
    start.lastIndexOf(' '),
  ].find((index) => index > 0);
  return [text.slice(0, end ?? MAX_LEAD_LENGTH).trimEnd(), text.slice(end ?? MAX_LEAD_LENGTH).replace(/^ |^\n+/, '')];
}

/** Renders the icon, title and description, with `menus` beside them. A pinned command is described in place of the program. */
export function renderHeader(
  spec: Spec,
  pinned: readonly Command[],
  translate: FormTranslate,
  iconAddress: string | undefined,
  menus: unknown,
): TemplateResult {
  const { layout = {}, name, programVersion } = spec;
  if (layout.header === false) return html`${menus}`;
  const command = pinned.at(-1);
  const [lead, rest] = splitDescription(command?.description ?? command?.help ?? spec.description ?? '');
  const title = layout.title ?? [name, ...pinned.map(labelOf)].join(' ').trim();
  return html`<div class="header" part="header">
    ${iconAddress ? html`<img part="icon" src=${iconAddress} alt="" referrerpolicy="no-referrer" />` : nothing}
    <div>
      ${title ? html`<h2 part="title"><bdi>${title}</bdi>${programVersion ? html` <bdi class="version" part="version">${programVersion.replace(`${name} `, '')}</bdi>` : nothing}</h2>` : nothing}
      ${lead ? html`<p class="prose" part="description" dir="auto">${lead}</p>` : nothing}
      ${
        rest
          ? html`<details class="aside-text">
              <summary>${icon('more')}${translate('form.more')}</summary>
              <p class="prose" dir="auto">${rest}</p>
            </details>`
          : nothing
      }
    </div>
    ${menus}
  </div>`;
}

/** Renders the usage lines and the epilog as their author wrote them, and a subcommand's whole description. */
export function renderUsage(scope: Scope, translate: FormTranslate, isOpen: boolean): TemplateResult | typeof nothing {
  const text = [scope.synopsis, 'version' in scope ? '' : scope.description, scope.epilog].filter(Boolean).join('\n\n');
  return text
    ? html`<details class="aside-text" part="usage" ?open=${isOpen}>
        <summary>${icon('more')}${translate('form.usage')}</summary>
        <pre dir="ltr">${text}</pre>
      </details>`
    : nothing;
}
