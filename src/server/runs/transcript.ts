import { join } from 'node:path';
import type { Stream } from '../../run/contract.js';
import type { Chunk } from '../../run/protocol.js';
import { LogFile } from './log-file.js';
import { Redactor } from './redactor.js';

/** A page that falls further behind than this skips ahead. */
const MAX_KEPT_CHARACTERS = 2 ** 21;
const MAX_PER_READ = 2 ** 18;
const BATCH_SIZE = 2 ** 16;
const MAX_CHUNKS = 4096;
const BATCH_TIME = 15;
/** How many milliseconds the start of what may be a secret waits for its rest. */
const HOLD_TIME = 200;

export interface TranscriptExcerpt {
  readonly skipped: boolean;
  readonly chunks: Chunk[];
  readonly offset: number;
}

/** A run's output, with its secrets masked. All of it is in a file, and its end is in memory. */
export class Transcript {
  readonly #folder: string;
  readonly #all: LogFile;
  /** Standard output alone. It is the same file until there is something on standard error. */
  #stdout: LogFile;
  readonly #redactors: Record<Stream, Redactor>;
  readonly #onGrowth: () => void;
  readonly #kept: Chunk[] = [];
  #start = 0;
  #length = 0;
  #batch: string[] = [];
  #batchSize = 0;
  #batchStream: Stream = 'stdout';
  #timer: NodeJS.Timeout | undefined;
  #holdTimer: NodeJS.Timeout | undefined;

  constructor(folder: string, secrets: readonly string[], onGrowth: () => void) {
    this.#folder = folder;
    this.#all = this.#stdout = new LogFile(join(folder, 'log'));
    this.#redactors = { stdout: new Redactor(secrets), stderr: new Redactor(secrets) };
    this.#onGrowth = onGrowth;
  }

  get length(): number {
    return this.#length;
  }

  /** The file with all output so far, or with standard output alone. */
  file(contents: 'log' | 'stdout'): LogFile {
    this.flush();
    return contents === 'log' ? this.#all : this.#stdout;
  }

  /** Masks a password that the user has typed, in all later output. */
  hideAnswer(secret: string): void {
    for (const redactor of Object.values(this.#redactors)) redactor.addAnswer(secret);
  }

  mask(text: string): string {
    return this.#redactors.stdout.mask(text);
  }

  write(text: string, stream: Stream): void {
    const redactor = this.#redactors[stream];
    this.#append(redactor.push(text), stream);
    if (!redactor.isHolding) return;
    clearTimeout(this.#holdTimer);
    this.#holdTimer = setTimeout(() => this.release(), HOLD_TIME);
  }

  /** Adds the text that was held back because it looked like the start of a secret. */
  release(): void {
    clearTimeout(this.#holdTimer);
    for (const stream of ['stdout', 'stderr'] as const) this.#append(this.#redactors[stream].flush(), stream);
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const text = this.#batch.join('');
    if (!text) return;
    this.#batch = [];
    this.#batchSize = 0;
    this.#save(text, this.#batchStream);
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

  #append(text: string, stream: Stream): void {
    if (!text) return;
    if (stream !== this.#batchStream) this.flush();
    this.#batchStream = stream;
    this.#batch.push(text);
    this.#batchSize += text.length;
    if (this.#batchSize >= BATCH_SIZE) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), BATCH_TIME);
  }

  #save(text: string, stream: Stream): void {
    if (stream === 'stderr' && this.#stdout === this.#all) this.#stdout = this.#all.copy(join(this.#folder, 'stdout'));
    this.#all.append(text);
    if (stream === 'stdout' && this.#stdout !== this.#all) this.#stdout.append(text);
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
