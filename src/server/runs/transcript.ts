import { appendFileSync, createReadStream, writeFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { reasonOf } from '../serve-error.js';
import type { Stream } from '../../run/contract.js';
import type { Chunk } from '../../run/protocol.js';

/** A page that falls further behind than this skips ahead. */
const MAX_KEPT_CHARACTERS = 2 ** 21;
const MAX_PER_READ = 2 ** 18;
const BATCH_SIZE = 2 ** 16;
const MAX_CHUNKS = 4096;
const BATCH_TIME = 15;
const MAX_LOG_BYTES = 2 ** 30;

export interface TranscriptExcerpt {
  readonly skipped: boolean;
  readonly chunks: Chunk[];
  readonly offset: number;
}

/**
 * A run's output. All of it is in a file, and its end is in memory. The file is written synchronously, so the program
 * is read no faster than the disk can write.
 */
export class Transcript {
  readonly #path: string;
  readonly #onGrowth: () => void;
  readonly #kept: Chunk[] = [];
  #start = 0;
  #length = 0;
  #batch: string[] = [];
  #batchSize = 0;
  #batchStream: Stream = 'stdout';
  #timer: NodeJS.Timeout | undefined;
  #logBytes = 0;
  /** Why the log file is incomplete. */
  #logProblem: string | undefined;

  constructor(path: string, onGrowth: () => void) {
    this.#path = path;
    this.#onGrowth = onGrowth;
    writeFileSync(path, '', { mode: 0o600 });
  }

  get length(): number {
    return this.#length;
  }

  write(text: string, stream: Stream): void {
    if (!text) return;
    if (stream !== this.#batchStream) this.flush();
    this.#batchStream = stream;
    this.#batch.push(text);
    this.#batchSize += text.length;
    if (this.#batchSize >= BATCH_SIZE) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), BATCH_TIME);
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const text = this.#batch.join('');
    if (!text) return;
    this.#batch = [];
    this.#batchSize = 0;
    this.#log(text);
    this.#keep({ text, stream: this.#batchStream });
    this.#onGrowth();
  }

  /** Returns the next part of the output after the first `offset` characters. */
  read(offset: number): TranscriptExcerpt {
    const skipped = offset < this.#start;
    const chunks: Chunk[] = [];
    let position = this.#start;
    let size = 0;
    for (const { text, stream } of this.#kept) {
      if (size >= MAX_PER_READ) break;
      // After a skip, the text starts at a line, so that it cannot start inside an escape.
      const from = skipped && position === this.#start ? text.indexOf('\n') + 1 : Math.max(0, offset - position);
      if (from < text.length) {
        chunks.push({ text: text.slice(from), stream });
        size += text.length - from;
      }
      position += text.length;
    }
    return { skipped, chunks, offset: position };
  }

  /** The whole log as plain text, without escapes and with the system's line ends. */
  async *plainText(): AsyncGenerator<string> {
    const plain = (text: string): string =>
      stripVTControlCharacters(process.platform === 'win32' ? text : text.replaceAll('\r\n', '\n'));
    this.flush();
    let rest = '';
    for await (const piece of createReadStream(this.#path, 'utf8') as AsyncIterable<string>) {
      const text = rest + piece;
      const end = text.lastIndexOf('\n') + 1 || text.length;
      rest = text.slice(end);
      yield plain(text.slice(0, end));
    }
    yield plain(rest);
    if (this.#logProblem) yield `\n[The log ends here: ${this.#logProblem}.]\n`;
  }

  #log(text: string): void {
    if (this.#logProblem) return;
    try {
      appendFileSync(this.#path, text);
      this.#logBytes += Buffer.byteLength(text);
      if (this.#logBytes > MAX_LOG_BYTES) this.#logProblem = 'it has reached 1 GB';
    } catch (error) {
      this.#logProblem = reasonOf(error);
    }
  }

  #keep(chunk: Chunk): void {
    const kept = this.#kept;
    const last = kept.at(-1);
    const joins = last?.stream === chunk.stream && last.text.length < BATCH_SIZE;
    if (joins) kept[kept.length - 1] = { ...last, text: last.text + chunk.text };
    else kept.push(chunk);
    this.#length += chunk.text.length;
    while (kept.length > MAX_CHUNKS || (kept.length > 1 && this.#length - this.#start > MAX_KEPT_CHARACTERS)) {
      this.#start += kept.shift()?.text.length ?? 0;
    }
  }
}
