import { createHmac, randomBytes } from 'node:crypto';
import type { SavedServer } from '../files/saved-data.js';
import { sameSecret } from './guard.js';

/** How long after its start a server lets the pages of the previous one in. Browsers slow down hidden tabs. */
const RESUME_TIME = 5 * 60_000;

/**
 * Lets a page that is still open continue with the next server of its program on the same port. The page proves that
 * it knows its old server's key without sending it, since anything may be listening on that port in between.
 */
export class Resumption {
  /** What this server's pages will need in order to continue with the next one. */
  readonly key = randomBytes(24).toString('hex');
  readonly challenge = randomBytes(24).toString('hex');
  readonly #expected: string | undefined;
  readonly #endsAt = Date.now() + RESUME_TIME;

  constructor(previous: SavedServer | undefined, port: number) {
    // On another port, whoever holds the old one could pass this challenge on to the page.
    if (previous?.port === port)
      this.#expected = createHmac('sha256', previous.key).update(this.challenge).digest('hex');
  }

  get isOpen(): boolean {
    return this.#expected !== undefined && Date.now() < this.#endsAt;
  }

  accepts(proof: string): boolean {
    return this.isOpen && sameSecret(proof, this.#expected ?? '');
  }
}
