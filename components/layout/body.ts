import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { arrangeSections, chosenCommands, nodesOf } from '../../src/form/sections.js';
import { flatten, type ChoiceView, type ViewNode } from '../../src/form/view.js';
import type { Spec } from '../../src/model/spec.js';
import { hasOwnParser } from '../../src/model/targets.js';
import { renderChooser, renderCommandDescription } from '../fields/chooser.js';
import { renderNodes } from '../fields/nodes.js';
import type { FormContext } from '../form/context.js';
import { idOf } from '../form/ids.js';
import { lastResult } from '../../src/form/last-result.js';
import { renderExamples, usableExamples } from './examples.js';
import { renderSummary } from './notices.js';
import { renderFields, Sections } from './sections.js';

interface BodyHost extends ReactiveControllerHost {
  readonly pin: string | null | undefined;
}

/** Rows move closer together in a form that would otherwise just miss fitting on one screen. */
const isDense = ({ length }: readonly ViewNode[]): boolean => length > 8 && length <= 20;

const isCommandChooser = (node: ViewNode | undefined): node is ChoiceView =>
  node?.kind === 'choice' && node.picksCommand && node.branches.length > 1;

/** Tells one usage text from another. A Spec that only has other choices or overrides keeps its identity. */
const identityOf = ({ name, synopsis }: Spec): string => `${name}\n${synopsis ?? ''}`;

/** Arranges and renders the fields: commands, examples, required values, options, and further arguments last. */
export class FormBody {
  readonly #host: BodyHost;
  readonly #form: FormContext;
  readonly #examples = lastResult(usableExamples);
  /** Another text starts with no search, and with its groups closed. */
  readonly #sectionsFor = lastResult<[identity: string], Sections>(() => new Sections(this.#host));

  constructor(host: BodyHost, form: FormContext) {
    this.#host = host;
    this.#form = form;
  }

  get #sections(): Sections {
    return this.#sectionsFor(identityOf(this.#form.spec));
  }

  /** Makes sure that no field with a value stays hidden after the form was filled from elsewhere. */
  reveal(): void {
    this.#sections.reveal();
  }

  /** Makes sure that the next render shows the field with one of these element ids. */
  showField(ids: readonly string[]): void {
    this.#sections.show((node) => flatten([node]).some(({ key }) => ids.includes(idOf('field', key))));
  }

  render(): TemplateResult | typeof nothing {
    const form = this.#form;
    const { spec, evaluation } = form;
    if (spec.layout?.view === 'basic') return renderSummary(form, []);
    const layout = arrangeSections(spec, evaluation.nodes);
    const { main, sections, last } = layout;
    const scope = chosenCommands(evaluation).findLast(hasOwnParser) ?? spec;

    const commandCount = [...main, undefined].findIndex((node) => !isCommandChooser(node));
    const [first, ...nextCommands] = main.slice(0, commandCount).filter(isCommandChooser);
    const hasSidebar = first && spec.layout?.commands === 'sidebar';
    const isEmpty =
      main.length - commandCount + sections.length + last.length === 0 &&
      main.filter(isCommandChooser).every(({ chosen }) => chosen);
    const summary = form.messages.size > 0 ? renderSummary(form, [...main, ...nodesOf(sections), ...last]) : nothing;
    return html`${summary}
      <div class="body ${hasSidebar ? 'with-sidebar' : ''} ${isDense(evaluation.nodes) ? 'dense' : ''}" id="body">
        ${first ? keyed(first.key, renderChooser(form, first, renderNodes(form, first.children), true)) : nothing}
        <div class="main">
          ${hasSidebar ? renderCommandDescription(first) : nothing}${renderFields(form, nextCommands, 1)}${renderExamples(form, this.#examples(spec, scope, this.#host.pin ?? ''))}${renderFields(form, main.slice(commandCount))}${this.#sections.render(form, layout, scope)}${renderFields(form, last, 1)}${isEmpty ? html`<p class="hint intro">${form.translate('form.noFields')}</p>` : nothing}
        </div>
      </div>`;
  }
}
