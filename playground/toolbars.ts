import { redo, redoDepth, undo, undoDepth } from '@codemirror/commands';
import type { Command, EditorView } from '@codemirror/view';
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { icon } from '../components/styles/icons.js';
import { TEXT_DIALECTS } from '../src/load/parse-usage.js';
import { itemAt } from '../src/model/lists.js';
import type { Analysis } from './analysis.js';
import type { ListedText, TextList } from './text-list.js';
import type { UsageSource } from './usage-source.js';

const DIALECT_NAMES = { docopt: 'docopt', docpie: 'docpie', help: '--help output' };

/** The item that a `<select>` of these items has just changed to. */
function chosenItem<Item>({ target }: Event, items: readonly Item[]): Item {
  return itemAt(items, target instanceof HTMLSelectElement ? target.selectedIndex : 0);
}

/** The bar above the editor, which chooses a text and undoes changes to it. */
export function renderTextBar(
  texts: TextList,
  view: EditorView,
  actions: { readonly open: (text: ListedText) => void; readonly startNew: () => void },
): TemplateResult {
  const renderGroup = (label: string, group: readonly ListedText[]): TemplateResult =>
    html`<optgroup label=${label} ?hidden=${group.length === 0}>
      ${group.map((text) => html`<option .selected=${live(text === texts.current)}>${texts.titleOf(text)}</option>`)}
    </optgroup>`;
  // `aria-disabled` keeps the focus on a button that has just run out of steps.
  const renderHistoryButton = (label: string, name: 'undo' | 'redo', command: Command, depth: number): TemplateResult =>
    html`<button
      type="button"
      class="quiet icon"
      aria-label=${label}
      title=${label}
      aria-disabled=${depth === 0}
      @click=${() => command(view)}
    >
      ${icon(name)}
    </button>`;
  return html`<div class="bar">
    <select
      aria-label="Text"
      @change=${(event: Event) => actions.open(chosenItem(event, [...texts.own, ...texts.examples]))}
    >
      ${renderGroup('Your texts', texts.own)}${renderGroup('Examples', texts.examples)}
    </select>
    <button type="button" class="quiet" @click=${actions.startNew}>${icon('add')} New text</button>
    <span class="spacer"></span>
    ${renderHistoryButton('Undo', 'undo', undo, undoDepth(view.state))}
    ${renderHistoryButton('Redo', 'redo', redo, redoDepth(view.state))}
  </div>`;
}

/** The bar below the editor, which says how the text was read and changes that. */
export function renderReadingBar(
  source: UsageSource,
  analysis: Analysis | undefined,
  change: (changes: Partial<UsageSource>) => void,
): TemplateResult {
  const readAs = analysis?.readAs;
  if (readAs === 'spec-file') return html`<div class="bar reading">Read as a spec file in JSON</div>`;
  const isDetected = readAs && analysis.source.dialect === 'auto' && analysis.source.text.trim();
  const names = { ...DIALECT_NAMES, auto: isDetected ? `${DIALECT_NAMES[readAs]} (detected)` : 'detect automatically' };
  return html`<div class="bar reading">
    <label>
      Read as
      <select @change=${(event: Event) => change({ dialect: chosenItem(event, TEXT_DIALECTS) })}>
        ${TEXT_DIALECTS.map((dialect) => html`<option .selected=${live(dialect === source.dialect)}>${names[dialect]}</option>`)}
      </select>
    </label>
    <label class="toggle" title="The first positional argument ends the options">
      <input
        type="checkbox"
        .checked=${live(source.optionsFirst)}
        @change=${() => change({ optionsFirst: !source.optionsFirst })}
      />
      Options first
    </label>
  </div>`;
}

/** What the editor's colours mean. */
export const renderLegend = (): TemplateResult =>
  html`<p class="legend" aria-hidden="true">
    ${['command', 'option', 'value', 'positional'].map((role) => html`<span class="role-${role}">${role}</span>`)}
  </p>`;
