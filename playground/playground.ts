import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { valueOf } from '../components/fields/control.js';
import { messageOf } from '../components/message-of.js';
import { base } from '../components/styles/base.js';
import { tokens } from '../components/styles/tokens.js';
import { foreignEvidence } from '../src/help/evidence.js';
import { lintUsage, type Diagnostic, type UsageOptions } from '../src/index.js';
import { TEXT_DIALECTS } from '../src/load/parse-usage.js';
import { isJsonSpec } from '../src/load/spec-text.js';
import { readDraft, writeDraft } from './draft.js';
import { renderEditor } from './editor.js';
import { EXAMPLES } from './examples.js';
import { playgroundStyles } from './styles.js';
import { VIEWS } from './views.js';

/** The linter takes a text for docopt unless it is told otherwise, and here it must see what the form sees. */
function findingsFor(text: string, options: UsageOptions): Diagnostic[] {
  if (isJsonSpec('', text)) return [];
  const isHelp = (options.dialect ?? 'auto') === 'auto' && foreignEvidence(text) === 'clear';
  return lintUsage(text, isHelp ? { dialect: 'help' } : options);
}

/** A usage text on one side, and its form on the other. */
export class Playground extends LitElement {
  static override styles = [tokens, base, playgroundStyles];

  #text = readDraft() ?? [...EXAMPLES.values()][0] ?? '';
  /** The last text of the user's own, which looking at an example must not cost them. */
  #own = [...EXAMPLES.values()].includes(this.#text) ? undefined : this.#text;
  #options: UsageOptions = {};
  #view: string | undefined;

  protected override updated(): void {
    void this.#fillView();
  }

  protected override render(): TemplateResult {
    const [text, options] = [this.#text, this.#options];
    const setText = (next: string): void => {
      this.#text = next;
      if (![...EXAMPLES.values()].includes(next)) writeDraft((this.#own = next));
      this.requestUpdate();
    };
    const setOptions = (changes: UsageOptions): void => {
      this.#options = { ...options, ...changes };
      this.requestUpdate();
    };
    const toggleView = (name: string): void => {
      this.#view = name === this.#view ? undefined : name;
      this.requestUpdate();
    };
    const texts = this.#own === undefined ? EXAMPLES : new Map([['Your text', this.#own], ...EXAMPLES]);
    return html`<section aria-label="Usage text">
        <div class="tools">
          <label
            >Example
            <select class="control" @change=${(event: Event) => setText(texts.get(valueOf(event)) ?? '')}>
              ${[...texts].map(([name, own]) => html`<option value=${name} .selected=${own === text}>${name}</option>`)}
            </select></label
          >
          <label
            >Dialect
            <select
              class="control"
              @change=${(event: Event) => setOptions({ dialect: TEXT_DIALECTS.find((name) => name === valueOf(event)) })}
            >
              ${TEXT_DIALECTS.map((name) => html`<option>${name}</option>`)}
            </select></label
          >
          <label
            ><input type="checkbox" @change=${() => setOptions({ optionsFirst: !options.optionsFirst })} /> Options
            first</label
          >
        </div>
        ${renderEditor(text, findingsFor(text, options), setText)}
        <div class="tools">
          ${Object.keys(VIEWS).map((name) => html`<button type="button" aria-pressed=${name === this.#view} @click=${() => toggleView(name)}>${name}</button>`)}
        </div>
        ${this.#view ? html`<pre class="view" role="group" tabindex="0" aria-label=${this.#view}></pre>` : nothing}
      </section>
      <section aria-label="Form">
        <cli-form
          .usage=${text}
          .dialect=${options.dialect}
          .optionsFirst=${options.optionsFirst}
          @cli-form-change=${() => void this.#fillView()}
        ></cli-form>
      </section>`;
  }

  async #fillView(): Promise<void> {
    const [form, pane, name] = [
      this.renderRoot.querySelector('cli-form'),
      this.renderRoot.querySelector('.view'),
      this.#view,
    ];
    if (!form || !pane || !name) return;
    await form.updateComplete;
    const text = form.spec
      ? await Promise.resolve(form).then(VIEWS[name]).catch(messageOf)
      : 'The text cannot be read yet.';
    if (name === this.#view && typeof text === 'string') pane.textContent = text;
  }
}
