import { assertNotBinary } from './check-text.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface DecodedText {
  /** Without the byte order mark, and with its line endings as they were. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly bom: boolean;
}

/** UTF-16 without a byte order mark shows in the zero half of each ASCII character. */
function guessUtf16(bytes: Uint8Array): Encoding | undefined {
  const sample = bytes.subarray(0, 400);
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (bytes.length % 2 || Math.max(even, odd) < sample.length / 4 || Math.min(even, odd) > 2) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function markedEncoding([first, second, third]: Uint8Array): Encoding | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** Reads a text file as people save it: UTF-8 or UTF-16, with or without a BOM, or Latin-1. Refuses a binary file. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const marked = markedEncoding(bytes);
  let encoding = marked ?? guessUtf16(bytes) ?? 'utf-8';
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    encoding = 'windows-1252';
    // Some Node releases decode this as plain Latin-1 unless they stream.
    text = new TextDecoder(encoding).decode(bytes, { stream: true });
  }
  assertNotBinary(text);
  return { text, encoding, bom: marked !== undefined };
}
