import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';

const COOKIE = 'cli-form';

const randomText = (bytes: number): string => randomBytes(bytes).toString('hex');
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** In constant time, whatever the lengths. */
const sameSecret = (given: string, secret: string): boolean => timingSafeEqual(digest(given), digest(secret));

/** Decides who gets in. */
export class Guard {
  readonly token = randomText(24);
  /** All that needs the cookie lies below it. A browser sends cookies to every port of a host, but not to every path. */
  readonly base = `/${randomText(12)}/`;
  readonly #session = randomText(24);
  readonly #host: string | undefined;

  /** `host` is what `--host` gave. */
  constructor(host?: string) {
    this.#host = host;
  }

  get cookie(): string {
    return `${COOKIE}=${this.#session}; Path=${this.base}; HttpOnly; SameSite=Strict`;
  }

  isToken(given: string | null): boolean {
    return sameSecret(given ?? '', this.token);
  }

  hasCookie({ headers }: IncomingMessage): boolean {
    return (headers.cookie ?? '').split(';').some((pair) => sameSecret(pair.trim(), `${COOKIE}=${this.#session}`));
  }

  /** Why the request is not meant for this server or does not come from its page. Nothing, where all is well. */
  rejectionReason({ headers, method }: IncomingMessage): string | undefined {
    const { host = '', origin, upgrade } = headers;
    if (!this.#isOwnHost(host)) return 'This server does not answer under that name. Use the address that it printed.';
    // Browsers name the origin of each request that can change something.
    const isOwnOrigin =
      origin === undefined ? method === 'GET' && !upgrade : origin.replace(/^https?:\/\//, '') === host;
    return isOwnOrigin ? undefined : 'This server answers its own page only.';
  }

  /** Any port will do, since a tunnel may change it. The name counts: any site can point its own at this machine. */
  #isOwnHost(header: string): boolean {
    const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(header.toLowerCase()) ?? [];
    const name = bracketed ?? plain ?? '';
    if (['localhost', '127.0.0.1', '::1'].includes(name)) return true;
    if (this.#host === undefined) return false;
    return isIP(name) !== 0 || [this.#host, hostname()].some((own) => own.toLowerCase() === name);
  }
}
