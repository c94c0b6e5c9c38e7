import { appendFileSync, copyFileSync, createReadStream, writeFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { reasonOf } from '../serve-error.js';

const MAX_LOG_BYTES = 2 ** 30;
const SAMPLE_LENGTH = 2 ** 14;

const toPlainText = (text: string): string =>
  stripVTControlCharacters(process.platform === 'win32' ? text : text.replaceAll('\r\n', '\n'));

/** Output on disk. It is written synchronously, so the program is read no faster than the disk can write. */
export class LogFile {
  readonly #path: string;
  #sample = '';
  #bytes = 0;
  /** Why the file is incomplete. */
  #problem: string | undefined;

  constructor(path: string) {
    this.#path = path;
    writeFileSync(path, '', { mode: 0o600 });
  }

  /** The start of the output, as plain text. */
  get sample(): string {
    return toPlainText(this.#sample);
  }

  append(text: string): void {
    if (this.#sample.length < SAMPLE_LENGTH) this.#sample += text.slice(0, SAMPLE_LENGTH);
    this.#write(() => appendFileSync(this.#path, text));
    this.#bytes += Buffer.byteLength(text);
    if (this.#bytes > MAX_LOG_BYTES) this.#problem ??= 'it has reached 1 GB';
  }

  /** Starts a second file with the same contents. */
  copy(path: string): LogFile {
    const copy = new LogFile(path);
    copy.#sample = this.#sample;
    copy.#bytes = this.#bytes;
    copy.#write(() => copyFileSync(this.#path, path));
    copy.#problem ??= this.#problem;
    return copy;
  }

  /** The whole output as plain text, without escapes and with the system's line ends. */
  async *plainText(): AsyncGenerator<string> {
    let rest = '';
    for await (const piece of createReadStream(this.#path, 'utf8') as AsyncIterable<string>) {
      const text = rest + piece;
      const end = text.lastIndexOf('\n') + 1 || text.length;
      rest = text.slice(end);
      yield toPlainText(text.slice(0, end));
    }
    yield toPlainText(rest);
    if (this.#problem) yield `\n[The log ends here: ${this.#problem}.]\n`;
  }

  #write(action: () => void): void {
    try {
      if (!this.#problem) action();
    } catch (error) {
      this.#problem = reasonOf(error);
    }
  }
}
