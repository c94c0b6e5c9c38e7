// Bytes as text that can stand in a script element. It is 6% shorter than base64, which is 600 kB of a packed page.
import type { Bytes } from './job.js';

const FIRST_CODE = '('.charCodeAt(0);
/** `<` could end the element, so `~` takes its place. */
const UNSAFE_CODE = '<'.charCodeAt(0);
const SUBSTITUTE_CODE = '~'.charCodeAt(0);

/** Four bytes become five characters, and a shorter rest becomes one character more than it has bytes. */
export function toBase85(bytes: Uint8Array): string {
  const codes = new Uint8Array(Math.ceil((bytes.length * 5) / 4));
  for (let from = 0, to = 0; from < bytes.length; from += 4, to += 5) {
    let value = 0;
    for (let at = 0; at < 4; at++) value = value * 256 + (bytes[from + at] ?? 0);
    for (let at = 4; at >= 0; at--, value = Math.floor(value / 85)) {
      const code = FIRST_CODE + (value % 85);
      codes[to + at] = code === UNSAFE_CODE ? SUBSTITUTE_CODE : code;
    }
  }
  return new TextDecoder().decode(codes);
}

export function fromBase85(text: string): Bytes {
  const codes = new TextEncoder().encode(text);
  const bytes = new Uint8Array(Math.floor((codes.length * 4) / 5));
  for (let from = 0, to = 0; from < codes.length; from += 5, to += 4) {
    let value = 0;
    for (let at = 0; at < 5; at++) {
      const code = codes[from + at] ?? FIRST_CODE + 84;
      value = value * 85 + (code === SUBSTITUTE_CODE ? UNSAFE_CODE : code) - FIRST_CODE;
    }
    for (let at = 0; at < 4; at++) bytes[to + at] = value >>> (24 - 8 * at);
  }
  return bytes;
}
