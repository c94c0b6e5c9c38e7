import { createHmac, randomBytes } from 'node:crypto';
import type { ServerIdentity, Signer } from '../../run/protocol.js';
import { sameSecret } from './guard.js';

/** How long after its start a server lets the pages of the previous one in. Browsers slow down hidden tabs. */
const RESUME_TIME = 5 * 60_000;

const sign = (key: string, signer: Signer, text: string): string =>
  createHmac('sha256', key).update(`${signer} ${text}`).digest('hex');

/**
 * Lets a page that is still open continue with the next server of its program. Anything may be listening on the page's
 * port in between, so the server and the page each prove that they know the page's key, without sending it.
 */
export class Resumption {
  /** What this server's pages will need in order to recognise it, and to continue with the next one. */
  readonly key = randomBytes(24).toString('hex');
  readonly #challenge = randomBytes(24).toString('hex');
  readonly #previousKey: string | undefined;
  readonly #endsAt = Date.now() + RESUME_TIME;

  /**
   * Give `previousKey` only if this server holds every port on which a page may have that key. Whoever held one of them
   * could pass this server's challenge on to the page.
   */
  constructor(previousKey: string | undefined) {
    this.#previousKey = previousKey;
  }

  get #admittedKey(): string | undefined {
    return Date.now() < this.#endsAt ? this.#previousKey : undefined;
  }

  identify(nonce: string): ServerIdentity {
    const admittedKey = this.#admittedKey;
    return {
      own: sign(this.key, 'server', nonce),
      previous: admittedKey && sign(admittedKey, 'server', nonce),
      challenge: this.#challenge,
    };
  }

  accepts(proof: string): boolean {
    const admittedKey = this.#admittedKey;
    return admittedKey !== undefined && sameSecret(proof, sign(admittedKey, 'page', this.#challenge));
  }
}
