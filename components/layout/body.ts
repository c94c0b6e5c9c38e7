import { html, nothing, type TemplateResult } from 'lit';
import type { SectionLayout } from '../../src/form/sections.js';
import type { ChoiceView } from '../../src/form/view.js';
import { aboutChosen, renderChooser } from '../fields/chooser.js';
import type { FormContext } from '../form/context.js';
import { renderGrid, type Sections } from './sections.js';

const [FEWEST_IN_SIDEBAR, MOST_IN_SIDEBAR] = [7, 24];

/** The chooser of the first command, where it is asked for or long enough to stand at the side. */
function sidebarOf({ spec }: FormContext, { main }: SectionLayout): ChoiceView | undefined {
  const first = main.find((node) => node.kind === 'choice' && node.picksCommand && node.branches.length > 1);
  if (first?.kind !== 'choice') return undefined;
  const { length } = first.branches;
  const asked = spec.layout?.commands;
  return (asked ? asked === 'sidebar' : first === main[0] && length >= FEWEST_IN_SIDEBAR && length <= MOST_IN_SIDEBAR)
    ? first
    : undefined;
}

/** All the fields. */
export function renderBody(form: FormContext, arrangement: SectionLayout, sections: Sections): TemplateResult {
  const sidebar = sidebarOf(form, arrangement);
  const main = arrangement.main.filter((node) => node !== sidebar);
  const isEmpty = main.length + arrangement.sections.length === 0;
  return html`<div class="body ${sidebar ? 'with-sidebar' : ''}" id="body">
    ${sidebar ? renderChooser(form, sidebar, nothing, 'sidebar') : nothing}
    <div class="stack">
      ${sidebar ? aboutChosen(sidebar, false) : nothing}${
        main.length > 0 ? renderGrid(form, main) : nothing
      }${isEmpty ? html`<p class="hint">${form.say('form.noFields')}</p>` : sections.render(form, { ...arrangement, main })}
    </div>
  </div>`;
}
