import type { Stream } from '../contract.js';
import type { Bytes } from './job.js';

type Chunk = readonly [Bytes, Stream];

/** The length of a period, in milliseconds. */
const PERIOD = 40;
/** This many writes of a period are sent at once. The rest are held back until it ends. */
const MAX_MESSAGES = 20;
/** A program that prints more than this in a period has to wait, so that the page can keep up. */
const MAX_BYTES = 2 ** 19;

/** Joins the writes of a program that floods its output into few messages. */
export class OutputBatcher {
  readonly #send: (chunks: Chunk[]) => void;
  readonly #setPolling: (poll: (() => void) | undefined) => void;
  #held: { readonly stream: Stream; readonly parts: Bytes[] }[] = [];
  #periodEnd = 0;
  #messages = 0;
  #bytes = 0;

  /** No timer fires while Python computes, so `setPolling` must have Python itself call a function now and then. */
  constructor(send: (chunks: Chunk[]) => void, setPolling: (poll: (() => void) | undefined) => void) {
    this.#send = send;
    this.#setPolling = setPolling;
  }

  write(bytes: Bytes, stream: Stream): void {
    const last = this.#held.at(-1);
    if (last?.stream === stream) last.parts.push(bytes);
    else this.#held.push({ stream, parts: [bytes] });
    this.#bytes += bytes.length;
    while (this.#bytes > MAX_BYTES) this.#poll();
    if (this.#messages++ < MAX_MESSAGES) this.flush();
    else if (!last) this.#setPolling(this.#poll);
    this.#poll();
  }

  flush(): void {
    if (this.#held.length === 0) return;
    this.#setPolling(undefined);
    this.#send(this.#held.map(({ stream, parts }) => [join(parts), stream]));
    this.#held = [];
  }

  readonly #poll = (): void => {
    const now = performance.now();
    if (now < this.#periodEnd) return;
    this.#periodEnd = now + PERIOD;
    this.#messages = 0;
    this.#bytes = Math.max(0, this.#bytes - MAX_BYTES);
    this.flush();
  };
}

function join(parts: readonly Bytes[]): Bytes {
  const joined = new Uint8Array(parts.reduce((size, { length }) => size + length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
