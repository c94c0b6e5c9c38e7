import { isRecord } from '../../src/model/json.js';
import { LIMITS } from '../../src/model/limits.js';

const LINK_PARAMETER = 'cli-form';
const PARAMETER = new RegExp(`(?:^#|&)${LINK_PARAMETER}=([^&]*)`);

/** Whether the page was opened through a link that fills in a form. */
export const hasLinkedState = (): boolean => PARAMETER.test(location.hash);

/** The page's address with the state in its fragment, which browsers do not send to the server. */
export function linkTo(program: string, state: unknown): string {
  const bytes = new TextEncoder().encode(JSON.stringify({ program, state }));
  const encoded = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const url = new URL(location.href);
  // A page that uses its fragment for routing keeps its route.
  const route = url.hash.replace(PARAMETER, '');
  url.hash = `${/^#[!/]/.test(route) ? `${route}&` : ''}${LINK_PARAMETER}=${encoded.replace(/\+/g, '-').replace(/\//g, '_').replace(/=+$/, '')}`;
  return url.href;
}

/** The state in the page's address. It is `undefined` if there is none for this program, and `null` if it is damaged. */
export function linkedState(program: string): unknown {
  const encoded = PARAMETER.exec(location.hash)?.[1];
  if (encoded === undefined) return undefined;
  if (encoded.length > LIMITS.textLength) return null;
  try {
    const bytes = Uint8Array.from(atob(encoded.replace(/-/g, '+').replace(/_/g, '/')), (character) =>
      character.charCodeAt(0),
    );
    const data: unknown = JSON.parse(new TextDecoder().decode(bytes));
    if (!isRecord(data)) return null;
    return data.program === program ? (data.state ?? null) : undefined;
  } catch {
    return null;
  }
}
