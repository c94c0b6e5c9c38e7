import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { reflow } from '../../src/form/hints.js';
import type { SectionLayout, Section } from '../../src/form/sections.js';
import { itemAt } from '../../src/model/lists.js';
import { renderNodes } from '../fields/nodes.js';
import type { FormContext } from '../form/context.js';
import { customProperties } from '../styles/custom-properties.js';
import { icon } from '../styles/icons.js';
import { Finder, hasErrors, isChanged, needsAttention } from './finder.js';
import { renderTabs } from './tabs.js';

/** With more options than this, groups are folded and a search appears. */
const MAX_UNFOLDED = 12;

export function renderGrid(
  form: FormContext,
  nodes: Section['nodes'],
  columns = form.spec.layout?.columns,
): TemplateResult {
  return html`<div class="fields" ${customProperties('--_', { columns })}>${renderNodes(form, nodes)}</div>`;
}

function renderContent(form: FormContext, { description, nodes, columns }: Section): TemplateResult {
  return html`${description ? html`<p class="hint prose" dir="auto">${reflow(description)}</p>` : nothing}${renderGrid(form, nodes, columns)}`;
}

function titleOf({ translate, spec }: FormContext, { title, command }: Section, all: readonly Section[]): string {
  if (!all.some((other) => other.command)) return title || translate('form.options');
  const name = command || spec.name;
  if (!title) return translate('form.optionsOf', { name });
  return all.filter((other) => other.title === title).length > 1 ? `${title} (${name})` : title;
}

function countOf({ translate }: FormContext, { nodes }: Section): TemplateResult | typeof nothing {
  const count = nodes.filter(isChanged).length;
  return count > 0 ? html` <span class="badge">${translate('form.set', { count })}</span>` : nothing;
}

/** Renders the groups of options as plain sections, folds or tabs. The content of a closed group is not rendered. */
export class Sections {
  readonly #host: ReactiveControllerHost;
  readonly #finder: Finder;
  readonly #isOpen = new Map<string, boolean>();
  #tab: string | undefined;

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
    this.#finder = new Finder(host);
  }

  /** Makes sure that no field with a value stays hidden after the form was filled from elsewhere. */
  reveal(): void {
    for (const [key, isOpen] of this.#isOpen) if (!isOpen) this.#isOpen.delete(key);
    this.#finder.clear();
  }

  /** Selects the tab of the first section that passes the test. */
  showTabOf({ sections }: SectionLayout, test: (section: Section) => boolean): void {
    this.#tab = sections.find(test)?.key ?? this.#tab;
  }

  render(form: FormContext, { main, sections: all }: SectionLayout): TemplateResult {
    const isLarge = all.reduce((sum, { nodes }) => sum + nodes.length, 0) > MAX_UNFOLDED;
    const { sections, count } = isLarge ? this.#finder.filter(form, all) : { sections: all, count: 0 };
    const asked = form.spec.layout?.groups ?? (isLarge ? 'folded' : 'sections');
    const look = isLarge && this.#finder.isFiltering ? 'sections' : asked;
    const draw = (section: Section, index: number): TemplateResult => {
      const title = titleOf(form, section, all);
      if (look === 'folded')
        return this.#renderFold(
          form,
          section,
          title,
          index === 0 && (main.length === 0 || section.nodes.length <= MAX_UNFOLDED),
        );
      const needsTitle = main.length > 0 || all.length > 1 || !!section.title;
      return html`<div class="section" part="section">
        ${needsTitle ? html`<h3 part="section-title"><bdi>${title}</bdi></h3>` : nothing}${renderContent(form, section)}
      </div>`;
    };
    return html`${isLarge ? this.#finder.render(form, count) : nothing}${look === 'tabs' && sections.length > 1 ? this.#renderTabs(form, sections) : repeat(sections, ({ key }) => key, draw)}`;
  }

  #renderFold(form: FormContext, section: Section, title: string, startsOpen: boolean): TemplateResult {
    const { key, nodes } = section;
    const isOpen =
      nodes.some((node) => needsAttention(form, node)) ||
      (this.#isOpen.get(key) ?? (startsOpen || nodes.some(isChanged)));
    // The section stays open even if its last value is cleared.
    if (isOpen) this.#isOpen.set(key, true);
    const toggle = (event: Event): void => {
      event.preventDefault();
      this.#isOpen.set(key, !isOpen);
      this.#host.requestUpdate();
    };
    return html`<details class="section" part="section" .open=${live(isOpen)}>
      <summary part="section-title" @click=${toggle}>
        <bdi>${title}</bdi> <span class="mark">${nodes.length}</span>${countOf(form, section)}${icon('more')}
      </summary>
      ${isOpen ? renderContent(form, section) : nothing}
    </details>`;
  }

  #renderTabs(form: FormContext, sections: readonly Section[]): TemplateResult {
    const index = Math.max(
      0,
      sections.findIndex(({ key }) => key === this.#tab),
    );
    const tabs = sections.map((section) => ({
      key: section.key,
      title: html`<bdi>${titleOf(form, section, sections)}</bdi>${countOf(form, section)}`,
      hasErrors: section.nodes.some((node) => hasErrors(form, node)),
    }));
    return renderTabs(form, tabs, index, renderContent(form, itemAt(sections, index)), (key) => (this.#tab = key));
  }
}
