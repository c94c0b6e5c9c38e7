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

  const button = (
    { part: name }: { part: 'undo' | 'redo' | 'reset' },
    label: string | false | undefined,
    part: string = name,
  ): unknown => {
    if (!label) return nothing;
    const onClick = (): void => {
      form.refill(() => entries[name]());
      // The button may be gone after its work, and the one that takes that work back is then the next to need.
      form.focus(...(name === 'undo' ? ['undo', 'redo'] : name === 'redo' ? ['redo', 'undo'] : ['undo']), LINE_ID);
    };
    return html`<button type="button" id=${name} class="quiet with-icon" part=${part} title=${label} @click=${onClick}>
      ${icon(name)}<span>${label}</span>
    </button>`;
  };
  // After a reset that left the form empty, Undo stands in the place of Reset, and so has its part too.
  const undoPart = undoable === 'reset' && !isTouched ? 'undo reset' : undefined;
  const undoLabel = undoable && (undoable === 'reset' ? translate('form.undo') : translateBar(`bar.undo.${undoable}`));
  return html`${button({ part: 'reset' }, isTouched && translate('form.reset'))}${button({ part: 'undo' }, undoLabel, undoPart)}${button({ part: 'redo' }, canRedo && translateBar('bar.redo'))}`;
}
