import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { withNewRow, withoutRow, withRowMovedUp, type RepeatableView } from '../../src/form/edit-rows.js';
import type { RowView } from '../../src/form/view.js';
import type { FormContext } from '../form/context.js';
import { idOf } from '../form/ids.js';
import { icon } from '../styles/icons.js';

const ROWS_PER_PAGE = 200;

export const rowId = ({ key }: RepeatableView, id: number | undefined): string =>
  idOf('tool', `${key} row ${id ?? ''}`);

/** The Move up and Remove buttons of a row. `name` is the row's accessible name. */
export function rowTools(form: FormContext, list: RepeatableView, index: number, name: string): TemplateResult {
  const id = rowId(list, list.rows[index]?.id);
  const raise = form.translate('form.raise', { name });
  const remove = form.translate('form.remove', { name });
  const onRaise = (): void => {
    form.edit(withRowMovedUp(form.state, list, index));
    form.focus(`${id}-raise`, id);
  };
  const onRemove = (): void => {
    form.edit(withoutRow(form.state, list, index));
    form.focus(rowId(list, list.rows[index + 1]?.id), rowId(list, list.rows[index - 1]?.id), idOf('field', list.key));
  };
  return html`${list.rows.length > 1 ? html`<button type="button" class="icon" id="${id}-raise" ?disabled=${index === 0} aria-label=${raise} title=${raise} @click=${onRaise}>${icon('up')}</button>` : nothing}<button
      type="button"
      class="icon"
      aria-label=${remove}
      title=${remove}
      @click=${onRemove}
    >
      ${icon('remove')}
    </button>`;
}

/** Renders the rows. A very long list shows its first rows and a button for more. */
export function visibleRows<Content>(
  form: FormContext,
  key: string,
  rows: readonly RowView<Content>[],
  draw: (row: RowView<Content>, index: number) => unknown,
): TemplateResult {
  const shown = form.uiState(`rows ${key}`) || ROWS_PER_PAGE;
  const count = rows.length - shown;
  return html`${repeat(rows.slice(0, shown), ({ id }) => id, draw)}${
    count > 0
      ? html`<button type="button" class="quiet" @click=${() => form.setUiState(`rows ${key}`, shown * 3)}>
          ${form.translate('form.showMore', { count })}
        </button>`
      : nothing
  }`;
}

/** The button that adds a row. Beside a single value it is just an icon. */
export function addButton(
  form: FormContext,
  list: RepeatableView,
  label: string,
  style: 'icon' | 'text',
): TemplateResult {
  const add = (): void => {
    const state = withNewRow(form.state, list);
    if (list.rows.length >= ROWS_PER_PAGE) form.setUiState(`rows ${list.key}`, list.rows.length + 1);
    form.edit(state);
    form.focus(rowId(list, state.rows.get(list.key)?.at(-1)));
  };
  // Inside an English sentence, the label "File" becomes "file".
  const name =
    form.language.tag === 'en' ? label.replace(/\b\p{Lu}(?!\p{Lu})/gu, (first) => first.toLowerCase()) : label;
  const text = form.translate('form.add', { name });
  const isIcon = style === 'icon';
  return html`<button
    type="button"
    class="add ${isIcon ? 'icon framed' : 'quiet'}"
    part="add"
    id=${idOf('tool', `${list.key} add`)}
    aria-label=${text}
    title=${isIcon ? text : nothing}
    @click=${add}
  >
    ${icon('add')}${isIcon ? nothing : text}
  </button>`;
}
