import { html, nothing, type TemplateResult } from 'lit';
import { until } from 'lit/directives/until.js';
import type { FileResult } from '../../run/types.js';
import { formatSize } from '../format-units.js';
import type { OutputTranslate } from '../texts.js';
import { renderBox, renderTable, renderText } from './excerpts.js';
import { readPreview, type FilePreview } from './read-preview.js';
import { safeUrl, sourceUrl } from './source-url.js';

interface FileContext {
  readonly translate: OutputTranslate;
  readonly tag: string;
  readonly isOpen: boolean;
  readonly toggle: () => void;
}

const IMAGE_NAME = /\.(?:a?png|jpe?g|gif|webp|avif|bmp|ico|svg)$/i;

/** Common files that have no preview. Any other is read to find out. */
const BINARY_NAME = /\.(?:zip|t?gz|tar|xz|bz2|zst|7z|pdf|(?:xls|doc|ppt)x?|mp[34]|wav|tiff?|sqlite3?|parquet)$/i;

/** A file is read once, however often the results are rendered. */
const previews = new WeakMap<object, Promise<FilePreview>>();

function renderPreview(preview: FilePreview, name: string, translate: OutputTranslate): TemplateResult {
  if (!('isCut' in preview)) return html`<p class="hint">${translate(`output.${preview.kind}File`)}</p>`;
  const content = preview.kind === 'table' ? renderTable(preview.table) : renderText(preview.text);
  return renderBox(content, name, preview.isCut && translate('output.partial'));
}

function renderContents(file: FileResult, name: string, translate: OutputTranslate): unknown {
  const { src } = file;
  if (IMAGE_NAME.test(name)) return html`<img src=${sourceUrl(src)} alt=${name} />`;
  const key = typeof src === 'string' ? file : src;
  const preview = previews.get(key) ?? readPreview(src, name);
  previews.set(key, preview);
  return until(preview.then((read) => renderPreview(read, name, translate)));
}

/** Whether a file's contents can be shown. A URL is only fetched if the result asks for that. */
export const hasPreview = ({ src, preview }: FileResult, name: string): boolean =>
  !BINARY_NAME.test(name) && (typeof src === 'string' ? !!preview && !!safeUrl(src) : preview !== false);

/** A file with its folder, its size, a download link and its contents. */
export function renderFile(file: FileResult, name: string, context: FileContext): TemplateResult {
  const { translate, tag, isOpen, toggle } = context;
  const { src, folder } = file;
  const size = src instanceof Blob ? src.size : file.size;
  const toggleLabel = translate(isOpen ? 'output.hide' : 'output.show');
  return html`<div class="file">
    <div class="file-head">
      <p>
        <bdi class="file-name">${name}</bdi>
        ${size === undefined ? nothing : html`<span class="hint">${formatSize(size, tag)}</span>`}
      </p>
      ${hasPreview(file, name) ? html`<button type="button" class="quiet" aria-expanded=${isOpen} aria-label="${toggleLabel}: ${name}" @click=${toggle}>${toggleLabel}</button>` : nothing}
      <a
        href=${sourceUrl(src)}
        download=${name}
        target="_blank"
        rel="noopener"
        aria-label=${translate('output.download', { name })}
        >${translate('output.downloadFile')}</a
      >
      ${folder ? html`<p class="hint folder">${translate('output.folder')} <bdi dir="ltr">${folder}</bdi></p>` : nothing}
    </div>
    ${isOpen ? renderContents(file, name, translate) : nothing}
  </div>`;
}
