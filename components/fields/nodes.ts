import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import type { RowsView, ViewNode } from '../../src/form/view.js';
import type { FormContext } from '../form/context.js';
import { idOf } from '../form/ids.js';
import { renderChooser } from './chooser.js';
import { renderField } from './field.js';
import { fieldClasses, notesFor } from './notes.js';
import { addButton, rowId, rowTools, visibleRows } from './row-tools.js';

function renderRows(form: FormContext, node: RowsView): TemplateResult {
  const { key, label, rows, mayBeEmpty } = node;
  const notes = notesFor(form, key);
  const cards = visibleRows(form, key, rows, ({ id, content }, index) => {
    const name = `${label} ${index + 1}`;
    return html`<div class="card" part="row" role="group" id=${rowId(node, id)} aria-label=${name}>
      <div class="fields columns">${renderNodes(form, content)}</div>
      ${rows.length > 1 || mayBeEmpty ? html`<div class="tools">${rowTools(form, node, index, name)}</div>` : nothing}
    </div>`;
  });
  return html`<fieldset
    id=${idOf('field', key)}
    class="${fieldClasses(node, notes)} wide repeated"
    part="field"
    aria-describedby=${notes.describedBy ?? nothing}
  >
    <legend class="label" part="label"><bdi class="name">${label}</bdi></legend>
    ${notes.hint}${notes.error}
    <div class="list">
      ${cards}
      <div>${addButton(form, node, label, 'text')}</div>
    </div>
  </fieldset>`;
}

function renderNode(form: FormContext, node: ViewNode): TemplateResult {
  if (node.kind === 'field') return renderField(form, node);
  if (node.kind === 'rows') return renderRows(form, node);
  return renderChooser(form, node, renderNodes(form, node.children));
}

/** An untouched field is the same object in every evaluation, so `guard` skips it. */
export function renderNodes(form: FormContext, nodes: readonly ViewNode[]): unknown {
  const { revision, messages } = form;
  return repeat(
    nodes,
    ({ key }) => key,
    (node) =>
      guard([node.kind === 'field' ? node : {}, revision, messages.get(node.key)], () => renderNode(form, node)),
  );
}
