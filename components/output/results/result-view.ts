import { html, nothing, type TemplateResult } from 'lit';
import { formatSize } from '../format-units.js';
import type { Result } from '../../run/types.js';
import type { OutputTranslate } from '../texts.js';
import { sourceUrl, type ByteSource } from './source-url.js';
import { csvText, toTableData, jsonText, type TableData } from './as-text.js';

export interface ResultContext {
  readonly translate: OutputTranslate;
  readonly tag: string;
  /** The open tab of each tab list, by the list's id. It is kept between runs. */
  readonly openTabs: ReadonlyMap<string, number>;
  readonly openTab: (id: string, at: number) => void;
}

const MAX_CHARACTERS = 100_000;
const MAX_ROWS = 500;

function fileName(result: Result): string | undefined {
  if (!('src' in result)) return undefined;
  const { src, name } = result;
  if (src instanceof File) return name ?? src.name;
  return (
    name ?? (typeof src === 'string' ? /^(?!data:|blob:)(?:[^?#]*\/)?([^/?#]+)(?:[?#]|$)/.exec(src)?.[1] : undefined)
  );
}

function download(source: ByteSource, name: string, { translate, tag }: ResultContext, size?: number): TemplateResult {
  return html`<p class="download">
    <a href=${sourceUrl(source)} download=${name} target="_blank" rel="noopener"
      >${translate('output.download', { name })}</a
    >
    ${size === undefined ? nothing : html`<span class="hint">${formatSize(size, tag)}</span>`}
  </p>`;
}

/** A scrolling box with a link that downloads the complete content. */
function excerpt(shown: unknown, isCut: boolean, whole: string, name: string, context: ResultContext): TemplateResult {
  const { translate } = context;
  const isOneLiner = whole.length < 200 && !whole.trim().includes('\n');
  return html`<div class="box" tabindex="0" role="group" aria-label=${translate('output.result')}>${shown}</div>
    ${isCut ? html`<p class="hint">${translate('output.partial')}</p>` : nothing}${isOneLiner ? nothing : download(new Blob([whole]), name, context)}`;
}

function text(whole: string, name: string, context: ResultContext): TemplateResult {
  const shown = html`<pre dir="auto">${whole.slice(0, MAX_CHARACTERS)}</pre>`;
  return excerpt(shown, whole.length > MAX_CHARACTERS, whole, name, context);
}

function table(grid: TableData, context: ResultContext): TemplateResult {
  const rows = grid.cells.slice(0, MAX_ROWS);
  const aligns = (rows[0] ?? []).map((_, at) => (rows.some((row) => Number.isNaN(Number(row[at]))) ? '' : 'number'));
  const headers = grid.headers?.map((head, at) => html`<th scope="col" class=${aligns[at] ?? ''}>${head}</th>`);
  const shown = html`<table>
    <thead>
      ${
        headers &&
        html`<tr>
          ${headers}
        </tr>`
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
  return excerpt(shown, grid.cells.length > MAX_ROWS, csvText(grid), 'result.csv', context);
}

function tabs(items: readonly Result[], id: string, context: ResultContext): TemplateResult {
  const open = Math.min(context.openTabs.get(id) ?? 0, items.length - 1);
  const onKey = (event: KeyboardEvent): void => {
    const list = event.currentTarget;
    if (!(list instanceof Element)) return;
    const step = list.matches(':dir(rtl)') ? -1 : 1;
    const to = { ArrowRight: open + step, ArrowLeft: open - step, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const at = (to + items.length) % items.length;
    list.querySelectorAll('button')[at]?.focus();
    context.openTab(id, at);
  };
  const shown = items[open];
  return html`<div role="tablist" aria-label=${context.translate('output.result')} @keydown=${onKey}>
      ${items.map(
        (item, at) =>
          html`<button
            type="button"
            role="tab"
            id="${id}-${at}"
            aria-controls=${id}
            aria-selected=${at === open}
            tabindex=${at === open ? 0 : -1}
            @click=${() => context.openTab(id, at)}
          >
            ${item.label || (fileName(item) ?? `${context.translate('output.result')} ${at + 1}`)}
          </button>`,
      )}
    </div>
    <div class="result" role="tabpanel" id=${id} aria-labelledby="${id}-${open}">
      ${shown && content(shown, `${id}-${open}-in`, context)}
    </div>`;
}

function content(result: Result, id: string, context: ResultContext): unknown {
  switch (result.kind) {
    case 'text':
      return text(result.text, 'result.txt', context);
    case 'json':
      return text(jsonText(result.value), 'result.json', context);
    case 'table':
      return table(toTableData(result.rows, result.columns), context);
    case 'node':
      return html`<div>${result.node}</div>`;
    case 'file': {
      const size = result.src instanceof Blob ? result.src.size : result.size;
      return download(result.src, fileName(result) ?? 'result', context, size);
    }
    case 'image': {
      const { src, alt = result.label ?? fileName(result) ?? context.translate('output.result') } = result;
      const extension = (src instanceof Blob && /\/(\w+)/.exec(src.type)?.[1]) || 'png';
      return html`<img
          src=${sourceUrl(src)}
          alt=${alt}
        />${download(src, fileName(result) ?? `result.${extension}`, context)}`;
    }
    case 'tabs':
    case 'stack': {
      const items = result.items as readonly Result[];
      if (result.kind === 'tabs' && items.length > 1) return tabs(items, id, context);
      return items.map((item, at) => renderResult(item, `${id}-${at}-in`, context));
    }
  }
}

/** Renders a result from `classify`. */
export function renderResult(result: Result, id: string, context: ResultContext): TemplateResult {
  return html`<div class="result">
    ${result.label ? html`<h3>${result.label}</h3>` : nothing}${content(result, id, context)}
  </div>`;
}
