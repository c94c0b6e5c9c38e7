import { assertNotBinary } from './check-text.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface DecodedText {
  /** Without the byte order mark, and with its line endings as they were. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly bom: boolean;
}

/** Detects UTF-16 without a byte order mark from the zero byte in each ASCII character. */
function guessUtf16(bytes: Uint8Array): Encoding | undefined {
  const sample = bytes.subarray(0, 400);
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const even = zeros(0);
  const odd = zeros(1);
  if (bytes.length % 2 || Math.max(even, odd) < sample.length / 4 || Math.min(even, odd) > 2) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function encodingFromBom([first, second, third]: Uint8Array): Encoding | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** Decodes a text file in any common encoding: UTF-8 or UTF-16, with or without a BOM, or Latin-1. Throws for a binary file. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const declared = encodingFromBom(bytes);
  let encoding = declared ?? guessUtf16(bytes) ?? 'utf-8';
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    encoding = 'windows-1252';
    // Some Node releases decode this as plain Latin-1 unless `stream` is set.
    text = new TextDecoder(encoding).decode(bytes, { stream: true });
  }
  assertNotBinary(text);
  return { text, encoding, bom: declared !== undefined };
}
