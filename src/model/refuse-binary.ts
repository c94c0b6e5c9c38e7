import { errorAt, UsageError } from './diagnostic.js';

export function assertNotBinary(text: string): void {
  if (!text.includes('\0')) return;
  const message = "This is binary data, not text. Give a text file, such as the program's saved --help output.";
  throw new UsageError([errorAt({ line: 1, column: 1 }, 'binary-input', message)]);
}
