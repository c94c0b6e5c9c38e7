import { isRecord } from '../../../src/model/json.js';
import type { Picture, Result, ResultKind } from '../../run/types.js';

const isPicture = (value: unknown): value is Picture =>
  [HTMLCanvasElement, OffscreenCanvas, ImageBitmap, ImageData].some((kind) => value instanceof kind);

const isBytes = (value: unknown): value is ArrayBuffer | Uint8Array<ArrayBuffer> =>
  value instanceof ArrayBuffer || value instanceof Uint8Array;

const isSource = (value: unknown): boolean => typeof value === 'string' || value instanceof Blob;
const isCell = (value: unknown): boolean => !(value instanceof Object) || value instanceof Date;
const isRow = (row: unknown): row is object => row instanceof Object && Object.values(row).every(isCell);

/** Whether a value is a `Result`, and not just data that happens to have a `kind` property. */
function isExplicitResult(value: unknown): value is Result {
  if (!isRecord(value)) return false;
  switch (value.kind) {
    case 'text':
      return typeof value.text === 'string';
    case 'json':
      return 'value' in value;
    case 'table':
      return Array.isArray(value.rows) && value.rows.every((row) => row instanceof Object);
    case 'image':
      return isSource(value.src) || isPicture(value.src);
    case 'file':
      return isSource(value.src);
    case 'node':
      return value.node instanceof Node;
    case 'tabs':
    case 'stack':
      return Array.isArray(value.items);
    default:
      return false;
  }
}

/** Recognises the values that are not shown as text, a table or JSON, such as images and files. */
function richResult(value: unknown, kinds: readonly ResultKind[]): Result | undefined {
  for (const kind of kinds) {
    const node = kind(value);
    if (node)
      return { kind: 'node', node, label: isRecord(value) && typeof value.label === 'string' ? value.label : '' };
  }
  if (isPicture(value)) return { kind: 'image', src: value };
  if (value instanceof Node) return { kind: 'node', node: value };
  if (isBytes(value)) return { kind: 'file', src: new Blob([value]) };
  if (value instanceof Blob) return { kind: value.type.startsWith('image/') ? 'image' : 'file', src: value };
  return isExplicitResult(value) ? value : undefined;
}

/** Decides how to show what a run returned. The items of a list of results are classified too. */
export function classify(value: unknown, kinds: readonly ResultKind[], layout: 'tabs' | 'stack'): Result {
  const rich = richResult(value, kinds);
  if (rich && 'items' in rich) return { ...rich, items: rich.items.map((item) => classify(item, kinds, layout)) };
  if (rich) return rich;
  if (isCell(value)) return { kind: 'text', text: String(value) };
  if (Array.isArray(value) && value.length > 0) {
    const items: unknown[] = value;
    const richItems = items.map((item) => richResult(item, kinds));
    if (richItems.some(Boolean))
      return classify({ kind: layout, items: items.map((item, at) => richItems[at] ?? item) }, kinds, layout);
    if (items.every(isRow)) return { kind: 'table', rows: items };
  }
  return { kind: 'json', value };
}
