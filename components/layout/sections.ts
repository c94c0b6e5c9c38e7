import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { featuredIn } from '../../src/form/featured.js';
import { reflow } from '../../src/form/hints.js';
import { commandLineNameOf, labelOf } from '../../src/form/labels.js';
import { nodesOf, type Section, type SectionLayout } from '../../src/form/sections.js';
import { flatten, type ViewNode } from '../../src/form/view.js';
import { itemAt } from '../../src/model/lists.js';
import type { Scope } from '../../src/model/spec.js';
import { renderNodes } from '../fields/nodes.js';
import type { FormContext } from '../form/context.js';
import { customProperties } from '../styles/custom-properties.js';
import { icon } from '../styles/icons.js';
import { isChanged, OptionSearch } from './option-search.js';
import { renderTabs } from './tabs.js';

/** With more options than this, groups are folded and a search appears. */
const MAX_UNFOLDED = 12;

/** How many of its flags a closed group shows as a preview. */
const PREVIEW_LENGTH = 8;

/** Long lists are split into blocks of this many rows, and the browser skips the blocks that are far off screen. */
const BLOCK_SIZE = 16;

/** Renders fields as rows, or in a grid if the layout asks for columns. */
export function renderFields(
  form: FormContext,
  nodes: readonly ViewNode[],
  columns = form.spec.layout?.columns ?? 1,
): TemplateResult | TemplateResult[] {
  if (columns > 1 && nodes.length > 0)
    return html`<div class="fields columns" ${customProperties('--_', { columns })}>${renderNodes(form, nodes)}</div>`;
  return Array.from({ length: Math.ceil(nodes.length / BLOCK_SIZE) }, (_, index) => {
    const block = nodes.slice(index * BLOCK_SIZE, (index + 1) * BLOCK_SIZE);
    return html`<div class="fields rows ${index > 0 ? 'lazy' : ''}" ${customProperties('--_', { rows: block.length })}>
      ${renderNodes(form, block)}
    </div>`;
  });
}

const hasErrors = ({ messages }: FormContext, node: ViewNode): boolean =>
  messages.size > 0 && flatten([node]).some(({ key }) => messages.has(key));

/** A required or invalid field is never folded or filtered away. */
const needsAttention = (form: FormContext, node: ViewNode): boolean => node.required || hasErrors(form, node);

function renderContent(form: FormContext, { description, nodes, columns }: Section): TemplateResult {
  return html`${description ? html`<p class="hint prose intro" dir="auto">${reflow(description)}</p>` : nothing}${renderFields(form, nodes, columns)}`;
}

/** A group without a title of its own is named after its command if several commands have options. */
function titleOf(form: FormContext, { title, command }: Section, all: readonly Section[]): string {
  const name = command || form.spec.name;
  if (!all.some((other) => other.command)) return title || form.translate('form.options');
  if (!title) return form.translate('form.optionsOf', { name });
  return all.filter((other) => other.title === title).length > 1 ? `${title} (${name})` : title;
}

function renderBadge({ translate }: FormContext, { nodes }: Section): TemplateResult | typeof nothing {
  const count = nodes.filter(isChanged).length;
  return count > 0 ? html` <span class="badge">${translate('form.set', { count })}</span>` : nothing;
}

/** Renders the groups of options as plain sections, folds or tabs. The content of a closed group is not rendered. */
export class Sections {
  readonly #host: ReactiveControllerHost;
  readonly #search: OptionSearch;
  readonly #isOpen = new Map<string, boolean>();
  #tab: string | undefined;
  /** The fields that had a value when the form was last filled or searched. Typing never adds one, as it would move. */
  #filledKeys: ReadonlySet<string> | undefined;
  /** The groups as they were last rendered, or the search results. */
  #shown: { readonly sections: readonly Section[]; readonly found?: readonly ViewNode[] } = { sections: [] };

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
    this.#search = new OptionSearch(host);
  }

  /** Makes sure that no field with a value stays hidden after the form was filled from elsewhere. */
  reveal(): void {
    for (const [key, isOpen] of this.#isOpen) if (!isOpen) this.#isOpen.delete(key);
    this.#filledKeys = undefined;
    this.#search.clear();
  }

  /** Makes sure that the next render shows the field that passes the test. */
  show(test: (node: ViewNode) => boolean): void {
    const { sections, found } = this.#shown;
    const section = sections.find(({ nodes }) => nodes.some(test));
    if (!section || found?.some(test)) return;
    this.#search.clear();
    this.#isOpen.set(section.key, true);
    this.#tab = section.key;
  }

  /** `scope` is the parser of the innermost chosen command. */
  render(form: FormContext, layout: SectionLayout, scope: Scope): TemplateResult {
    const isLarge = layout.sections.reduce((sum, { nodes }) => sum + nodes.length, 0) > MAX_UNFOLDED;
    const options = isLarge && this.#search.isActive ? nodesOf(layout.sections) : undefined;
    // The fields above the search box stay visible, but count as results.
    const found = options && this.#search.find([...options, ...layout.main.filter(({ kind }) => kind === 'field')]);
    this.#shown = { sections: layout.sections, found };
    let content: unknown;
    if (found) {
      this.#filledKeys = undefined;
      const shown = new Set([...found, ...options.filter((node) => needsAttention(form, node))]);
      content = renderFields(
        form,
        [...shown].filter((node) => !layout.main.includes(node)),
      );
    } else content = this.#renderGroups(form, layout, scope, isLarge);
    return html`${isLarge ? this.#search.render(form, found) : nothing}${content}`;
  }

  #renderGroups(form: FormContext, layout: SectionLayout, scope: Scope, isLarge: boolean): unknown {
    const { sections } = layout;
    const style = form.spec.layout?.groups;
    const titleFor = (section: Section): string => titleOf(form, section, sections);
    if (isLarge && !style) return this.#renderFeatured(form, layout, scope);
    if (style === 'tabs' && sections.length > 1) return this.#renderTabs(form, sections, titleFor);
    return repeat(
      sections,
      ({ key }) => key,
      (section, index) =>
        style === 'folded'
          ? this.#renderFold(form, section, titleFor(section), index === 0)
          : html`<div class="section" part="section">
              ${sections.length > 1 || section.title ? html`<h3 part="section-title"><bdi>${titleFor(section)}</bdi></h3>` : nothing}${renderContent(form, section)}
            </div>`,
    );
  }

  /** The options that matter most, and below them the others in folded groups. */
  #renderFeatured(form: FormContext, layout: SectionLayout, scope: Scope): TemplateResult {
    const options = nodesOf(layout.sections);
    const filledKeys = (this.#filledKeys ??= new Set(options.filter(isChanged).map(({ key }) => key)));
    const { nodes: named, openSection } = featuredIn(layout, scope);
    // An open group without a title needs no fold, and simply continues the featured options.
    const continued = layout.sections.find(({ key, title }) => key === openSection && !title);
    const featured = [
      ...new Set([
        ...options.filter((node) => node.essential || filledKeys.has(node.key)),
        ...named,
        ...(continued?.nodes ?? []),
      ]),
    ];
    const sections = layout.sections
      .map((section) => ({ ...section, nodes: section.nodes.filter((node) => !featured.includes(node)) }))
      .filter(({ nodes }) => nodes.length > 0);
    this.#shown = { sections };
    const untitled = form.translate(featured.length > 0 ? 'form.moreOptions' : 'form.options');
    const titleFor = (section: Section): string =>
      section.scope === scope && !section.title ? untitled : titleOf(form, section, layout.sections);
    return html`${renderFields(form, featured)}${repeat(
      sections,
      ({ key }) => key,
      (section) => this.#renderFold(form, section, titleFor(section), section.key === openSection),
    )}`;
  }

  #renderFold(form: FormContext, section: Section, title: string, startsOpen: boolean): TemplateResult {
    const { key, nodes } = section;
    const mustOpen = nodes.some((node) => needsAttention(form, node) || (isChanged(node) && !this.#isOpen.has(key)));
    // The section stays open even if its last value is cleared.
    if (mustOpen) this.#isOpen.set(key, true);
    const isOpen = this.#isOpen.get(key) ?? startsOpen;
    const toggle = (event: Event): void => {
      event.preventDefault();
      this.#isOpen.set(key, !isOpen);
      this.#host.requestUpdate();
    };
    const preview = nodes
      .slice(0, isOpen ? 0 : PREVIEW_LENGTH)
      .map(({ target }) => commandLineNameOf(target) || labelOf(target));
    return html`<details class="section" part="section" .open=${live(isOpen)}>
      <summary part="section-title" @click=${toggle}>
        ${icon('more')}<bdi>${title}</bdi> <span class="mark">${nodes.length}</span>${renderBadge(form, section)}<code
          class="preview"
          dir="ltr"
          aria-hidden="true"
          >${preview.join(' ')}</code
        >
      </summary>
      ${isOpen ? renderContent(form, section) : nothing}
    </details>`;
  }

  #renderTabs(form: FormContext, sections: readonly Section[], titleFor: (section: Section) => string): TemplateResult {
    const index = Math.max(
      0,
      sections.findIndex(({ key }) => key === this.#tab),
    );
    const tabs = sections.map((section) => ({
      key: section.key,
      title: html`<bdi>${titleFor(section)}</bdi>${renderBadge(form, section)}`,
      hasErrors: section.nodes.some((node) => hasErrors(form, node)),
    }));
    return renderTabs(form, tabs, index, renderContent(form, itemAt(sections, index)), (key) => (this.#tab = key));
  }
}
