import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { createRequire } from 'node:module';
import type { Duplex } from 'node:stream';
import type { WebSocket, WebSocketServer } from 'ws';
import { SERVER_CLOSED_CODE, MAX_CALL_BYTES } from '../../run/protocol.js';
import { answerCall, type CallHandlers } from './answer-call.js';
import type { Guard } from './guard.js';
import type { Resumption } from './resume.js';

const PING_INTERVAL = 30_000;
const CLOSE_TIMEOUT = 500;
/** Limits for one page: its unanswered calls, and the bytes of answers that it has not read yet. */
const MAX_OPEN_CALLS = 64;
const MAX_UNREAD_BYTES = 2 ** 24;

interface TabsSettings {
  readonly guard: Guard;
  readonly resumption: Resumption;
  readonly handlers: CallHandlers;
  readonly onChange: () => void;
  /** Called with the port on which a page of the previous server is admitted. */
  readonly onResume: (port: number) => void;
}

/** Does not wait long for the other side to close, since anyone can connect and so delay the server's end. */
function answerOnce(socket: WebSocket, message: string): void {
  socket.on('error', () => undefined);
  socket.send(message);
  socket.close();
  setTimeout(() => socket.terminate(), CLOSE_TIMEOUT).unref();
}

/** The open pages. Each has one WebSocket for its calls. */
export class Tabs {
  readonly #settings: TabsSettings;
  readonly #sockets = new Set<WebSocket>();
  /** The requests that are answered with the cookie. */
  readonly #resumed = new WeakSet<IncomingMessage>();
  #server: WebSocketServer | undefined;

  constructor(settings: TabsSettings) {
    this.#settings = settings;
  }

  get count(): number {
    return this.#sockets.size;
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const { guard } = this.#settings;
    const onOpen = guard.rejectionReason(request) ? undefined : this.#route(request);
    if (!onOpen) {
      socket
        .on('error', () => undefined)
        .end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
      return;
    }
    // The library is loaded only now, so that it does not delay the first page.
    const { WebSocketServer } = createRequire(import.meta.url)('ws') as typeof import('ws');
    this.#server ??= new WebSocketServer({ noServer: true, clientTracking: false, maxPayload: MAX_CALL_BYTES }).on(
      'headers',
      (headers, upgraded) => {
        if (this.#resumed.has(upgraded)) headers.push(`Set-Cookie: ${guard.cookie}`);
      },
    );
    this.#server.handleUpgrade(request, socket, head, onOpen);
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

  /** What to do with the WebSocket that a request asks for, or `undefined` if it is refused. */
  #route(request: IncomingMessage): ((socket: WebSocket) => void) | undefined {
    const { guard, resumption, onResume } = this.#settings;
    if (request.url === `${guard.base}calls` && guard.hasCookie(request)) return (tab) => this.#accept(tab);
    const [, name, value = ''] = /^\/resume\?(nonce|proof)=(\w+)$/.exec(request.url ?? '') ?? [];
    if (name === 'nonce') return (socket) => answerOnce(socket, JSON.stringify(resumption.identify(value)));
    const { localPort } = request.socket;
    if (name !== 'proof' || localPort === undefined || !resumption.accepts(value)) return undefined;
    onResume(localPort);
    this.#resumed.add(request);
    return (socket) => answerOnce(socket, guard.base);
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
      answerCall(message.toString(), this.#settings.handlers)
        .then((answer) => tab.send(JSON.stringify(answer)))
        .catch(() => tab.terminate())
        .finally(() => openCalls--);
    });
    tab.on('close', () => {
      clearInterval(pinging);
      this.#sockets.delete(tab);
      this.#settings.onChange();
    });
    this.#sockets.add(tab);
    this.#settings.onChange();
  }
}
