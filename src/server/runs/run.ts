import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { IMAGE_TYPES } from '../files/image-types.js';
import { safeFileName } from '../files/typed-path.js';
import type { RunCursor, RunOutcome, OutputFile, RunUpdate, RunState, RunSummary } from '../../run/protocol.js';
import type { JobContext } from './program.js';
import { watchOutputs, wholeFolder, type Written } from './outputs.js';
import { Transcript } from './transcript.js';

export interface RunRequest {
  readonly id: string;
  readonly argv: readonly string[];
  /** Without secrets. */
  readonly command: string;
  readonly columns: number;
  /** A private folder that is made for it. */
  readonly folder: string;
}

/** One run. It belongs to the server, so that pages may come and go. */
export class Run {
  readonly transcript: Transcript;
  readonly ended: Promise<void>;
  /** The real paths of the files that it offers. */
  readonly outputs: string[] = [];
  readonly #request: RunRequest;
  readonly #aborter = new AbortController();
  readonly #startedAt = Date.now();
  readonly #collectors: (() => Promise<Written[]>)[] = [];
  #endedAt: number | undefined;
  #state: RunState = {};
  #revision = 1;
  #waiting: (() => void)[] = [];
  #listener: ((line: string | null) => void) | undefined;

  constructor(request: RunRequest, job: (context: JobContext, run: Run) => Promise<RunOutcome>) {
    this.#request = request;
    mkdirSync(request.folder, { recursive: true });
    this.transcript = new Transcript(join(request.folder, 'log'), () => this.#wake());
    const context: JobContext = {
      argv: request.argv,
      columns: request.columns,
      signal: this.#aborter.signal,
      write: (text, stream) => this.#state.ending ?? this.transcript.write(text, stream),
      update: (changes) => this.#state.ending ?? this.#update(changes),
      onInput: (listener) => (this.#listener = listener),
      collect: async (folder) => void this.#collectors.push(await watchOutputs([wholeFolder(folder)], () => true)),
      attach: (name, bytes) => {
        const path = join(mkdtempSync(join(request.folder, 'file-')), safeFileName(name));
        writeFileSync(path, bytes);
        return this.offer({ path, size: bytes.length });
      },
    };
    this.ended = job(context, this)
      .catch((error: unknown): RunOutcome => ({ error: error instanceof Error ? error.message : String(error) }))
      .then((ending) => {
        this.#endedAt = Date.now();
        this.#update({ ending, input: undefined });
      });
  }

  get summary(): RunSummary {
    return { id: this.#request.id, command: this.#request.command, active: !this.#state.ending };
  }

  /** What has been written to the folders that the job named. */
  async collected(): Promise<Written[]> {
    return (await Promise.all(this.#collectors.map((findWritten) => findWritten()))).flat();
  }

  /** Lets a page download this file. */
  offer({ path, size }: Written): OutputFile {
    const name = basename(path);
    const url = `runs/${this.#request.id}/files/${this.outputs.push(path) - 1}/${encodeURIComponent(name)}`;
    return { name, url, size, isImage: IMAGE_TYPES.has(extname(name).toLowerCase()) };
  }

  input(line: string | null): void {
    if (this.#state.input) this.#listener?.(line);
  }

  stop(): void {
    if (this.#state.ending) return;
    this.#update({ stopped: true });
    this.#aborter.abort();
  }

  /** Resolves once something has happened after the cursor. */
  async follow({ offset, revision }: RunCursor): Promise<RunUpdate> {
    if (!this.#state.ending && revision === this.#revision && offset >= this.transcript.length) {
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
    const { skipped, chunks, offset: next } = this.transcript.read(offset);
    const isCaughtUp = next === this.transcript.length;
    return {
      skipped,
      chunks,
      state: isCaughtUp ? this.#state : { ...this.#state, ending: undefined },
      age: Date.now() - this.#startedAt,
      duration: (this.#endedAt ?? Date.now()) - this.#startedAt,
      next: { offset: next, revision: this.#revision },
    };
  }

  #update(changes: RunState): void {
    this.transcript.flush();
    this.#state = { ...this.#state, ...changes };
    this.#revision++;
    this.#wake();
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
