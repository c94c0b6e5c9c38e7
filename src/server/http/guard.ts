import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';

const COOKIE = 'cli-form';

const randomText = (bytes: number): string => randomBytes(bytes).toString('hex');
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Compares in constant time, even if the lengths differ. */
export const sameSecret = (given: string, secret: string): boolean => timingSafeEqual(digest(given), digest(secret));

/** Decides which requests are allowed. */
export class Guard {
  readonly token = randomText(24);
  /** The path prefix of everything that needs the cookie. Cookies are limited by path, but not by port. */
  readonly base = `/${randomText(12)}/`;
  readonly #session = randomText(24);
  readonly #host: string | undefined;

  /** `host` is the value of `--host`. */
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

  /** Why a request for another host or from another page is rejected, or `undefined` if it is acceptable. */
  rejectionReason({ headers, method }: IncomingMessage): string | undefined {
    const { host = '', origin, upgrade } = headers;
    if (!this.#isOwnHost(host)) return 'This server does not accept that host name. Use the address that it printed.';
    // Browsers send an Origin header with every request that can change something.
    const isOwnOrigin =
      origin === undefined ? method === 'GET' && !upgrade : origin.replace(/^https?:\/\//, '') === host;
    return isOwnOrigin ? undefined : 'This server only accepts requests from its own page.';
  }

  /** Any port is accepted, since a tunnel may change it. The name is checked, to prevent DNS rebinding. */
  #isOwnHost(header: string): boolean {
    const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(header.toLowerCase()) ?? [];
    const name = bracketed ?? plain ?? '';
    if (['localhost', '127.0.0.1', '::1'].includes(name)) return true;
    if (this.#host === undefined) return false;
    return isIP(name) !== 0 || [this.#host, hostname()].some((own) => own.toLowerCase() === name);
  }
}
