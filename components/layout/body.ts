import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { arrangeSections, type SectionLayout } from '../../src/form/sections.js';
import { flatten, type ChoiceView } from '../../src/form/view.js';
import { renderBranchDescription, renderChooser } from '../fields/chooser.js';
import type { FormContext } from '../form/context.js';
import { idOf } from '../form/ids.js';
import { renderSummary } from './notices.js';
import { renderGrid, Sections } from './sections.js';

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

function renderBody(form: FormContext, layout: SectionLayout, sections: Sections): TemplateResult {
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

/** Arranges and renders the fields, with the list of errors above them. */
export class FormBody {
  readonly #form: FormContext;
  readonly #sections: Sections;
  #layout: SectionLayout = { main: [], sections: [] };

  constructor(host: ReactiveControllerHost, form: FormContext) {
    this.#form = form;
    this.#sections = new Sections(host);
  }

  /** Makes sure that no field with a value stays hidden after the form was filled from elsewhere. */
  reveal(): void {
    this.#sections.reveal();
  }

  /** Makes sure that the next render shows the field with one of these element ids. */
  showField(ids: readonly string[]): void {
    this.#sections.showTabOf(this.#layout, ({ nodes }) =>
      flatten(nodes).some(({ key }) => ids.includes(idOf('field', key))),
    );
  }

  render(): TemplateResult {
    const form = this.#form;
    const isBasic = form.spec.layout?.view === 'basic';
    const layout = (this.#layout = arrangeSections(form.spec, isBasic ? [] : form.evaluation.nodes));
    const summary =
      form.messages.size > 0
        ? renderSummary(form, [...layout.main, ...layout.sections.flatMap(({ nodes }) => nodes)])
        : nothing;
    return html`${summary}${isBasic ? nothing : renderBody(form, layout, this.#sections)}`;
  }
}
