import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { createRequire } from 'node:module';
import type { Duplex } from 'node:stream';
import type { WebSocket, WebSocketServer } from 'ws';
import { SERVER_CLOSED_CODE, MAX_CALL_BYTES } from '../../run/protocol.js';
import { answerCall, type CallHandlers } from './answer-call.js';
import type { Guard } from './guard.js';

const PING_INTERVAL = 30_000;
const CLOSE_TIMEOUT = 500;
/** Limits for one page: its unanswered calls, and the bytes of answers that it has not read yet. */
const MAX_OPEN_CALLS = 64;
const MAX_UNREAD_BYTES = 2 ** 24;

/** The open pages. Each has one WebSocket for its calls. */
export class Tabs {
  readonly #guard: Guard;
  readonly #handlers: CallHandlers;
  readonly #onChange: () => void;
  readonly #sockets = new Set<WebSocket>();
  #server: WebSocketServer | undefined;

  constructor(guard: Guard, handlers: CallHandlers, onChange: () => void) {
    this.#guard = guard;
    this.#handlers = handlers;
    this.#onChange = onChange;
  }

  get count(): number {
    return this.#sockets.size;
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const guard = this.#guard;
    if (guard.rejectionReason(request) || !guard.hasCookie(request) || request.url !== `${guard.base}calls`) {
      socket
        .on('error', () => undefined)
        .end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
      return;
    }
    // The library is loaded only now, so that it does not delay the first page.
    const { WebSocketServer } = createRequire(import.meta.url)('ws') as typeof import('ws');
    this.#server ??= new WebSocketServer({ noServer: true, clientTracking: false, maxPayload: MAX_CALL_BYTES });
    this.#server.handleUpgrade(request, socket, head, (tab) => this.#accept(tab));
  }

  /** Tells each page that the server is shutting down. */
  async close(): Promise<void> {
    this.#server?.close();
    const signal = AbortSignal.timeout(CLOSE_TIMEOUT);
    await Promise.all(
      [...this.#sockets].map((tab) => {
        tab.close(SERVER_CLOSED_CODE);
        return once(tab, 'close', { signal }).catch(() => tab.terminate());
      }),
    );
  }

  #accept(tab: WebSocket): void {
    let openCalls = 0;
    let isAlive = true;
    const pinging = setInterval(() => {
      if (!isAlive) return tab.terminate();
      isAlive = false;
      tab.ping();
    }, PING_INTERVAL);
    tab.on('pong', () => (isAlive = true));
    // For example, a message was too large. The socket then closes by itself.
    tab.on('error', () => undefined);
    tab.on('message', (message: Buffer) => {
      if (++openCalls > MAX_OPEN_CALLS || tab.bufferedAmount > MAX_UNREAD_BYTES) return tab.terminate();
      answerCall(message.toString(), this.#handlers)
        .then((answer) => tab.send(JSON.stringify(answer)))
        .catch(() => tab.terminate())
        .finally(() => openCalls--);
    });
    tab.on('close', () => {
      clearInterval(pinging);
      this.#sockets.delete(tab);
      this.#onChange();
    });
    this.#sockets.add(tab);
    this.#onChange();
  }
}
