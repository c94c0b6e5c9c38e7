import { errorAt, UsageError } from './diagnostic.js';
import { LIMITS } from './limits.js';

function reject(code: string, message: string): never {
  throw new UsageError([errorAt({ line: 1, column: 1 }, code, message)]);
}

/** Throws a `UsageError` if the text was decoded from a binary file. */
export function assertNotBinary(text: string): void {
  if (!text.includes('\0')) return;
  reject('binary-input', "This is binary data, not text. Give a text file, such as the program's saved --help output.");
}

/** Throws a `UsageError` if the text is too large, binary or empty. Call it once, before any reader sees the text. */
export function checkText(text: string): void {
  if (text.length > LIMITS.textLength) {
    reject('too-large', `The usage text has ${text.length} characters, and the limit is 1 MB. Give the usage alone.`);
  }
  assertNotBinary(text);
  if (!text.trim()) reject('empty-text', 'The usage text is empty. Write one such as "Usage: greet [--loud] <name>".');
}
