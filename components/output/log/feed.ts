import type { Stream } from '../../../src/run/contract.js';
import type { Screen } from './screen.js';
import { Terminal, type LineFilter } from './terminal.js';

const PIECE_LENGTH = 2 ** 14;
/** How many milliseconds the page may wait for its turn. */
const SLICE_TIME = 8;

/** Unlike a timer, a message is not slowed down in a hidden tab. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Takes one run's output at any rate, and plays it on a screen a slice of time at a go. */
export class Feed {
  readonly #terminals: Record<Stream, Terminal>;
  readonly #decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  readonly #onPlayed: () => void;
  #queue: { text: string; readonly stream: Stream }[] = [];
  #playing: Promise<void> | undefined;

  constructor(screen: Screen, filter: LineFilter | undefined, onPlayed: () => void) {
    this.#terminals = {
      stdout: new Terminal(screen, 'stdout', filter),
      stderr: new Terminal(screen, 'stderr', filter),
    };
    this.#onPlayed = onPlayed;
  }

  write(chunk: string | Uint8Array, stream: Stream): void {
    const text = typeof chunk === 'string' ? chunk : this.#decoders[stream].decode(chunk, { stream: true });
    const last = this.#queue.at(-1);
    if (last?.stream === stream && last.text.length < PIECE_LENGTH) last.text += text;
    else this.#queue.push({ text, stream });
    this.#playing ??= this.#play();
  }

  /** Resolves once all is on the screen and the page has had its turn. */
  drain(): Promise<void> {
    return this.#playing ?? nextTurn();
  }

  async #play(): Promise<void> {
    await nextTurn();
    let sliceEnd = performance.now() + SLICE_TIME;
    while (this.#queue.length > 0) {
      for (const { text, stream } of this.#queue.splice(0)) {
        for (let at = 0; at < text.length; at += PIECE_LENGTH) {
          this.#terminals[stream].write(text.slice(at, at + PIECE_LENGTH));
          if (performance.now() < sliceEnd) continue;
          this.#onPlayed();
          await nextTurn();
          sliceEnd = performance.now() + SLICE_TIME;
        }
      }
    }
    this.#playing = undefined;
    this.#onPlayed();
  }
}
