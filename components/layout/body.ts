import { html, nothing, type TemplateResult } from 'lit';
import type { SectionLayout } from '../../src/form/sections.js';
import type { ChoiceView } from '../../src/form/view.js';
import { renderBranchDescription, renderChooser } from '../fields/chooser.js';
import type { FormContext } from '../form/context.js';
import { renderGrid, type Sections } from './sections.js';

const MIN_IN_SIDEBAR = 7;
const MAX_IN_SIDEBAR = 24;

/** The first command chooser, if the layout asks for a sidebar or the list is long enough for one. */
function sidebarOf({ spec }: FormContext, { main }: SectionLayout): ChoiceView | undefined {
  const first = main.find((node) => node.kind === 'choice' && node.picksCommand && node.branches.length > 1);
  if (first?.kind !== 'choice') return undefined;
  const { length } = first.branches;
  const asked = spec.layout?.commands;
  return (asked ? asked === 'sidebar' : first === main[0] && length >= MIN_IN_SIDEBAR && length <= MAX_IN_SIDEBAR)
    ? first
    : undefined;
}

/** Renders all fields of the form. */
export function renderBody(form: FormContext, layout: SectionLayout, sections: Sections): TemplateResult {
  const sidebar = sidebarOf(form, layout);
  const main = layout.main.filter((node) => node !== sidebar);
  const isEmpty = main.length + layout.sections.length === 0;
  return html`<div class="body ${sidebar ? 'with-sidebar' : ''}" id="body">
    ${sidebar ? renderChooser(form, sidebar, nothing, 'sidebar') : nothing}
    <div class="stack">
      ${sidebar ? renderBranchDescription(sidebar, false) : nothing}${
        main.length > 0 ? renderGrid(form, main) : nothing
      }${isEmpty ? html`<p class="hint">${form.translate('form.noFields')}</p>` : sections.render(form, { ...layout, main })}
    </div>
  </div>`;
}
