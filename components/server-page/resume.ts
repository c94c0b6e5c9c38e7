const toHex = (bytes: ArrayBuffer): string =>
  Array.from(new Uint8Array(bytes), (byte) => byte.toString(16).padStart(2, '0')).join('');

async function sign(key: string, challenge: string): Promise<string> {
  const encoder = new TextEncoder();
  const algorithm = { name: 'HMAC', hash: 'SHA-256' };
  const secret = await crypto.subtle.importKey('raw', encoder.encode(key), algorithm, false, ['sign']);
  return toHex(await crypto.subtle.sign('HMAC', secret, encoder.encode(challenge)));
}

async function readText(url: string, method: string): Promise<string> {
  const response = await fetch(url, { method });
  if (!response.ok) throw new Error(response.statusText);
  return response.text();
}

/**
 * If a new server of this program is listening on the page's port, signs in to it and moves the page to its path.
 * `key` is what the page's last server gave it.
 */
export async function resumeWithNewServer(key: string): Promise<void> {
  try {
    const proof = await sign(key, await readText('/resume', 'GET'));
    const base = await readText(`/resume?proof=${proof}`, 'POST');
    if (/^\/[\da-f]+\/$/.test(base)) history.replaceState(null, '', base);
  } catch {
    // There is no such server yet.
  }
}
