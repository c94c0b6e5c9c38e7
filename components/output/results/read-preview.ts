import { decodeText } from '../../../src/model/decode-text.js';
import { findDelimiter, parseDelimited } from '../../../src/run/text-format.js';
import type { TableData } from './as-text.js';
import { isTableCut, MAX_CHARACTERS, MAX_ROWS } from './excerpts.js';

/** The start of a file, ready to show. */
export type FilePreview =
  | { readonly kind: 'text'; readonly text: string; readonly isCut: boolean }
  | { readonly kind: 'table'; readonly table: TableData; readonly isCut: boolean }
  | { readonly kind: 'empty' | 'binary' | 'unavailable' };

const MAX_BYTES = 2 ** 18;

/** Stops downloading once it has more than `MAX_BYTES`. */
async function readStart(source: string | Blob): Promise<Uint8Array> {
  const response = typeof source === 'string' ? await fetch(source) : new Response(source.slice(0, MAX_BYTES + 1));
  if (!response.ok || !response.body) throw new Error(response.statusText);
  const reader = response.body.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; size <= MAX_BYTES;) {
    const { value } = await reader.read();
    if (!value) break;
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** Cuts between two characters of UTF-8 or UTF-16, since a broken one would make the text look like Latin-1. */
function cutBytes(bytes: Uint8Array): Uint8Array {
  const isContinuation = (at: number): boolean => ((bytes[at] ?? 0) & 0xc0) === 0x80;
  const step = bytes[0] === 0xff || bytes[0] === 0xfe || bytes.subarray(0, 2).includes(0) ? 2 : 1;
  let end = MAX_BYTES;
  while (isContinuation(end) && end > MAX_BYTES - 4) end -= step;
  return bytes.subarray(0, end);
}

/** Works on the text itself, so that long numbers keep their digits and a file that was cut off can be shown. */
function indentJson(text: string): string {
  let depth = 0;
  const newLine = (): string => `\n${'  '.repeat(Math.min(Math.max(depth, 0), 40))}`;
  return text.replace(/"(?:[^"\\]|\\.)*"?|\{\s*\}|\[\s*\]|[{}[\],:]|\s+/g, (token) => {
    if (token === '{' || token === '[') depth++;
    if (token === '}' || token === ']') depth--;
    if (/^[{[,]$/.test(token)) return token + newLine();
    if (/^[}\]]$/.test(token)) return newLine() + token;
    return token === ':' ? ': ' : token.trim();
  });
}

function toTable(text: string, extension: string, isCut: boolean): TableData {
  const delimiter = findDelimiter(text) ?? (extension === 'tsv' ? '\t' : ',');
  const rows = parseDelimited(text, delimiter, MAX_ROWS + 3).slice(0, isCut ? -1 : undefined);
  const hasHeader = rows[0]?.some((cell) => Number.isNaN(Number(cell)));
  return { headers: hasHeader ? rows.shift() : undefined, cells: rows };
}

/** Never rejects. Any file that is text is shown as text, HTML included. */
export async function readPreview(source: string | Blob, name: string): Promise<FilePreview> {
  const bytes = await readStart(source).catch(() => undefined);
  if (!bytes?.length) return { kind: bytes ? 'empty' : 'unavailable' };
  const isCut = bytes.length > MAX_BYTES;
  let text: string;
  try {
    text = decodeText(isCut ? cutBytes(bytes) : bytes).text;
  } catch {
    return { kind: 'binary' };
  }
  if (text.startsWith('%PDF-')) return { kind: 'binary' };
  const extension = /\.(\w+)$/.exec(name)?.[1]?.toLowerCase();
  if (extension === 'csv' || extension === 'tsv') {
    const table = toTable(text, extension, isCut);
    if (table.cells.length > 0) return { kind: 'table', table, isCut: isCut || isTableCut(table) };
  }
  if (extension === 'json' && /^\s*[{[][^\n]*\s*$/.test(text)) text = indentJson(text);
  return { kind: 'text', text, isCut: isCut || text.length > MAX_CHARACTERS };
}
