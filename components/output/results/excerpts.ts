import { html, nothing, type TemplateResult } from 'lit';
import type { TableData } from './as-text.js';

export const MAX_CHARACTERS = 100_000;
export const MAX_ROWS = 500;
export const MAX_COLUMNS = 100;

/** The start of a text. */
export const renderText = (text: string): TemplateResult =>
  html`<pre dir="auto">${text.slice(0, MAX_CHARACTERS)}</pre>`;

export const isTableCut = ({ headers, cells }: TableData): boolean =>
  cells.length > MAX_ROWS || (headers ?? cells[0] ?? []).length > MAX_COLUMNS;

/** The first rows and columns of a table. Columns of numbers are aligned at their end. */
export function renderTable({ headers, cells }: TableData): TemplateResult {
  const rows = cells.slice(0, MAX_ROWS).map((row) => row.slice(0, MAX_COLUMNS));
  const aligns = (rows[0] ?? []).map((_, at) => (rows.some((row) => Number.isNaN(Number(row[at]))) ? '' : 'number'));
  const head = headers
    ?.slice(0, MAX_COLUMNS)
    .map((header, at) => html`<th scope="col" class=${aligns[at] ?? ''}>${header}</th>`);
  return html`<table>
    <thead>
      ${
        head
          ? html`<tr>
              ${head}
            </tr>`
          : nothing
      }
    </thead>
    <tbody>
      ${rows.map(
        (row) =>
          html`<tr>
            ${row.map((cell, at) => html`<td class=${aligns[at] ?? ''}>${cell}</td>`)}
          </tr>`,
      )}
    </tbody>
  </table>`;
}

/** A scrolling box, with a note below it if its content is incomplete. */
export function renderBox(content: unknown, label: string, note: string | false): TemplateResult {
  return html`<div class="box" tabindex="0" role="group" aria-label=${label}>${content}</div>
    ${note ? html`<p class="hint">${note}</p>` : nothing}`;
}
