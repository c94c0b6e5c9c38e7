import { inspect } from 'node:util';
import { isRecord, type Json } from '../../model/json.js';
import { IMAGE_TYPES } from '../files/image-types.js';
import type { OutputFile } from '../../run/protocol.js';

/** Stores bytes as a file of the run, for the page to show or download. */
type Attach = (name: string, bytes: Uint8Array) => OutputFile;

/** The first bytes of each image format. */
const SIGNATURES: readonly [RegExp, string][] = [
  [/^\x89PNG/, '.png'],
  [/^\xFF\xD8\xFF/, '.jpg'],
  [/^GIF8[79]a/, '.gif'],
  [/^RIFF[^]{4}WEBP/, '.webp'],
  [/^(?:<\?xml[^>]*>)?\s*<svg\b/, '.svg'],
];

const isBinary = (value: unknown): value is Uint8Array | Blob => value instanceof Uint8Array || value instanceof Blob;

async function attachBytes(
  source: Uint8Array | Blob,
  given: Record<string, unknown>,
  attach: Attach,
): Promise<Record<string, unknown>> {
  const bytes = source instanceof Blob ? new Uint8Array(await source.arrayBuffer()) : source;
  const start = Buffer.from(bytes.subarray(0, 200)).toString('latin1');
  const extension =
    [...IMAGE_TYPES].find(([, type]) => source instanceof Blob && type === source.type)?.[0] ??
    SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  const ownName = given.name ?? (source instanceof File ? source.name : undefined);
  const { name, url, size, isImage } = attach(
    typeof ownName === 'string' ? ownName : `result${extension ?? '.bin'}`,
    bytes,
  );
  return { kind: isImage ? 'image' : 'file', ...given, name, size, src: url };
}

async function replaceBytes(value: unknown, attach: Attach): Promise<unknown> {
  const each = (items: unknown[]): Promise<unknown[]> => Promise.all(items.map((item) => replaceBytes(item, attach)));
  if (isBinary(value)) return attachBytes(value, {}, attach);
  if (Array.isArray(value)) return each(value);
  if (!isRecord(value) || typeof value.kind !== 'string') return value;
  if (isBinary(value.src)) return attachBytes(value.src, value, attach);
  return Array.isArray(value.items) ? { ...value, items: await each(value.items) } : value;
}

/** Converts a function's result to JSON for the page. Bytes become images and files to download. */
export async function resultJson(result: unknown, attach: Attach): Promise<Json | undefined> {
  const value = await replaceBytes(result, attach);
  if (value === undefined) return undefined;
  try {
    return JSON.parse(JSON.stringify(value)) as Json;
  } catch {
    // It is circular, contains a BigInt, or is a function.
    return inspect(value);
  }
}
