import { LIMITS } from '../src/model/limits.js';
import { usageSourceSchema, type UsageSource } from './usage-source.js';

// A link's fragment is `#text=<version>.<data>`. In version 1, the data is a UsageSource as JSON, deflated, in base64url.
const PREFIX = '#text=';
const VERSION = '1';

/** JSON takes at most six bytes for a character. A link that inflates to more holds no text that can be read. */
const MAX_BYTES = 6 * LIMITS.textLength;

/** The page's address with the source in its fragment, which browsers do not send to any server. */
export async function shareLink(source: UsageSource, page: string): Promise<string> {
  const deflated = new Blob([JSON.stringify(source)]).stream().pipeThrough(new CompressionStream('deflate-raw'));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const data = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return new URL(`${PREFIX}${VERSION}.${data}`, page).href;
}

async function inflate(data: string): Promise<string> {
  const binary = atob(data.replaceAll('-', '+').replaceAll('_', '/'));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      if ((size += chunk.length) > MAX_BYTES) throw new RangeError('The text is too large.');
      controller.enqueue(chunk);
    },
  });
  const deflated = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]).stream();
  return new Response(deflated.pipeThrough(new DecompressionStream('deflate-raw')).pipeThrough(limit)).text();
}

/** The source in an address's fragment, or `undefined` if it is not a share link. Throws if it cannot be read. */
export async function readShareLink(fragment: string): Promise<UsageSource | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  const [, version = VERSION, data = ''] = /^(\d+)\.(.*)$/.exec(fragment.slice(PREFIX.length)) ?? [];
  if (version !== VERSION) throw new Error('This link was made by a newer playground, so it cannot be opened here.');
  try {
    return usageSourceSchema.parse(JSON.parse(await inflate(data)));
  } catch (cause) {
    throw new Error('This link is damaged or was cut short. Ask for the whole link, or for the text itself.', {
      cause,
    });
  }
}
