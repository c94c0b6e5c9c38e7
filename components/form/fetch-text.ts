import { decodeText } from '../../src/model/decode-text.js';
import { LIMITS } from '../../src/model/limits.js';

async function readBytes(response: Response): Promise<Uint8Array> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const reader = response.body?.getReader();
  for (let size = 0, next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    chunks.push(next.value);
    size += next.value.length;
    if (size <= LIMITS.fileBytes) continue;
    await reader?.cancel();
    throw new Error(`The file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** Fetches a text file in any common encoding. Throws an error that says what to do. */
export async function fetchText(src: string, signal: AbortSignal): Promise<string> {
  const response = await fetch(src, { signal }).catch(() => {
    const remedy =
      location.protocol === 'file:'
        ? 'A page that is opened as a file cannot load other files. Put the text inside <cli-form>.'
        : 'Check the address, and that its server allows this page (CORS).';
    throw new Error(`The file could not be loaded. ${remedy}`);
  });
  if (!response.ok) throw new Error(`The server answered with status ${response.status}. Check the address.`);
  const text = decodeText(await readBytes(response)).text;
  if (/^\s*<(?:!doctype|html)/i.test(text)) throw new Error('This is a web page, not a usage text. Check the address.');
  return text;
}
