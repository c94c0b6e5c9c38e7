import { MASK } from '../../form/preview.js';

/** A shorter secret would match all over ordinary output. */
const MIN_SECRET_LENGTH = 4;

const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Masks passwords in text that arrives in pieces. */
export class Redactor {
  #secrets: string[] = [];
  #pattern: RegExp | undefined;
  /** A short answer that a terminal is about to echo. */
  #echo: string | undefined;
  /** The end of the last piece, if it may be the start of a secret. */
  #held = '';

  constructor(secrets: readonly string[]) {
    for (const secret of secrets) this.add(secret);
  }

  get isHolding(): boolean {
    return this.#held !== '';
  }

  add(secret: string): void {
    if (secret.length < MIN_SECRET_LENGTH) return;
    this.#secrets = [...this.#secrets, secret].sort((a, b) => b.length - a.length);
    this.#pattern = new RegExp(this.#secrets.map(escapeRegExp).join('|'), 'g');
  }

  /** Adds a secret that was typed. Its echo is masked however short it is. */
  addAnswer(secret: string): void {
    this.add(secret);
    if (secret) this.#echo = secret;
  }

  /** Masks a complete text. */
  mask(text: string): string {
    return this.#pattern ? text.replace(this.#pattern, MASK) : text;
  }

  /** Masks the next piece of a stream. What may be the start of a secret is held back until the next call or `flush`. */
  push(piece: string): string {
    const isEcho = this.#echo !== undefined && piece.startsWith(`${this.#echo}\r`);
    const text = this.mask(this.#held + (isEcho ? MASK + piece.slice(this.#echo?.length) : piece));
    this.#echo = undefined;
    let start = Math.max(0, text.length - (this.#secrets[0]?.length ?? 0));
    while (start < text.length && !this.#secrets.some((secret) => secret.startsWith(text.slice(start)))) start++;
    this.#held = text.slice(start);
    return text.slice(0, start);
  }

  flush(): string {
    const held = this.#held;
    this.#held = '';
    return held;
  }
}
