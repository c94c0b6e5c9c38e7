import { html, nothing, type TemplateResult } from 'lit';
import { BAR_TEXTS } from '../../src/form/bar-texts.js';
import { translator } from '../../src/form/translate.js';
import type { FormContext } from '../form/context.js';
import { LINE_ID } from '../form/ids.js';
import { icon } from '../styles/icons.js';

/** Reset, Undo and Redo. Each is there only while it has something to do. */
export function renderUndoButtons(form: FormContext): TemplateResult {
  const { entries, translate } = form;
  const translateBar = translator(BAR_TEXTS, form.language);
  const { canRedo, isTouched } = entries;
  const undoable = entries.undoStep?.action;

  const button = (name: 'undo' | 'redo' | 'reset', label: string, part: string = name): TemplateResult => {
    const onClick = (): void => {
      form.refill(() => entries[name]());
      // The button may be gone after its work, and the one that takes that work back is then the next to need.
      form.focus(...(name === 'undo' ? ['undo', 'redo'] : name === 'redo' ? ['redo', 'undo'] : ['undo']), LINE_ID);
    };
    return html`<button type="button" id=${name} class="quiet with-icon" part=${part} title=${label} @click=${onClick}>
      ${icon(name)}<span>${label}</span>
    </button>`;
  };
  const undo =
    undoable === 'reset'
      ? button('undo', translate('form.undo'), isTouched ? 'undo' : 'undo reset')
      : undoable && button('undo', translateBar(`bar.undo.${undoable}`));
  return html`${isTouched ? button('reset', translate('form.reset')) : nothing}${undo ?? nothing}${canRedo ? button('redo', translateBar('bar.redo')) : nothing}`;
}
