import { html, nothing, type TemplateResult } from 'lit';
import { HOME, splitAtWildcards } from '../../src/argv/shell/patterns.js';
import { BAR_TEXTS } from '../../src/form/bar-texts.js';
import { widgetOf } from '../../src/form/infer.js';
import { expandHome } from '../../src/form/paths.js';
import { expandKey, isExpanded } from '../../src/form/preview.js';
import { withTexts } from '../../src/form/state.js';
import { translator } from '../../src/form/translate.js';
import { inputsOf, type FieldView } from '../../src/form/view.js';
import { isArgument } from '../../src/model/targets.js';
import type { FormContext } from '../form/context.js';
import { idOf } from '../form/ids.js';

/** What a shell would expand in the text. Outside a path, `?` and brackets are usually just punctuation. */
function specialParts(text: string, isPath: boolean): string[] {
  const wildcards = splitAtWildcards(text).filter((part, index) => index % 2 === 1 && (isPath || part === '*'));
  return [...(HOME.test(text) ? ['~'] : []), ...wildcards];
}

/** Says that a `~` or a wildcard in the field reaches the program as typed, and offers to have it expanded. */
export function renderExpansionHint(
  form: FormContext,
  { key, input, target, changed }: FieldView,
): TemplateResult | typeof nothing {
  if (!changed || !isArgument(target)) return nothing;
  const widget = widgetOf(target);
  const isPath = ['file', 'dir', 'output'].includes(widget);
  const home = form.host.paths?.home;
  const cells = inputsOf(input).flatMap((cell) => {
    if (cell.kind !== 'cell' || !cell.text) return [];
    const isOn = isExpanded(form.state, cell.key);
    // A path field replaces its `~` by itself.
    const text = isPath ? expandHome(cell.text, home) : cell.text;
    const parts = isOn || isPath || widget === 'text' ? specialParts(text, isOn || isPath) : [];
    return parts.length > 0 ? { key: cell.key, text: cell.text, parts, isOn } : [];
  });
  if (cells.length === 0) return nothing;

  const translate = translator(BAR_TEXTS, form.language);
  const { words, shell } = form.entries;
  const isOn = cells.some((cell) => cell.isOn);
  const expandable = cells.filter((cell) =>
    words.some(({ text, value }) => value?.cell === cell.key && shell.quotePattern(text) !== undefined),
  );
  const toggle = (): void =>
    form.edit(
      withTexts(
        form.state,
        (isOn ? cells : expandable).map((cell) => [expandKey(cell.key), isOn ? undefined : '1']),
      ),
    );

  const atHome = target.readOnly ? [] : cells.filter(({ text }) => expandHome(text, home) !== text);
  const useHome = (): void => {
    form.edit(
      withTexts(
        form.state,
        atHome.map((cell) => [cell.key, expandHome(cell.text, home)]),
      ),
    );
    form.focus(idOf('control', atHome[0]?.key ?? ''), idOf('field', key));
  };

  const text = [...new Set(cells.filter((cell) => cell.isOn === isOn).flatMap(({ parts }) => parts))].join(' ');
  const canToggle = isOn || (expandable.length > 0 && atHome.length === 0 && !target.readOnly);
  return html`<p class="hint expansion" part="expansion">
    <span role="status">${translate(isOn ? 'expand.on' : 'expand.literal', { text })}</span>
    ${atHome.length > 0 ? html`<button type="button" class="quiet" @click=${useHome}>${translate('expand.useHome', { path: home ?? '' })}</button>` : nothing}
    ${canToggle ? html`<button type="button" class="quiet" aria-pressed=${isOn} @click=${toggle}>${translate('expand.toggle')}</button>` : nothing}
  </p>`;
}
