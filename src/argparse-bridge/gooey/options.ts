import { asText, isRecord, type Json } from '../../model/json.js';
import type { ScriptSettings } from '../probe-reply.js';

/** Reads a script's Gooey settings, and tracks the unsupported ones. A value of the wrong type counts as absent. */
export class GooeyOptions {
  readonly #unread: Map<string, Json>;
  readonly #all: ReadonlyMap<string, Json>;

  constructor(settings: unknown) {
    this.#all = new Map(
      Object.entries(isRecord(settings) ? (settings as ScriptSettings) : {}).filter(([, value]) => value !== null),
    );
    this.#unread = new Map(this.#all);
  }

  get unread(): string[] {
    return [...this.#unread.keys()];
  }

  /** Keeps settings that need no action out of `unread`. */
  markRead(...keys: string[]): void {
    for (const key of keys) this.#unread.delete(key);
  }

  value(key: string): Json | undefined {
    this.markRead(key);
    return this.#all.get(key);
  }

  /** The converted value. A setting for which `convert` returns `undefined` stays unread. */
  read<Result>(key: string, convert: (value: Json) => Result | undefined): Result | undefined {
    const value = this.#all.get(key);
    const result = value === undefined ? undefined : convert(value);
    if (result !== undefined) this.markRead(key);
    return result;
  }

  flag(key: string): boolean | undefined {
    return this.read(key, Boolean);
  }

  text(key: string): string | undefined {
    return this.read(key, asText) || undefined;
  }

  number(key: string): number | undefined {
    return this.read(key, (value) => (typeof value === 'number' ? value : undefined));
  }

  positiveInteger(key: string): number | undefined {
    return this.read(key, (value) => (typeof value === 'number' && value >= 1 ? Math.round(value) : undefined));
  }

  list(key: string): Json[] {
    return this.read(key, (value) => (Array.isArray(value) ? value : undefined)) ?? [];
  }

  /** wx takes `#rrggbb`, a name, or a tuple of red, green and blue. */
  color(key: string): string | undefined {
    return this.read(key, (value) => {
      if (typeof value === 'string')
        return /^(?:#[\da-f]{3,8}|[a-z ]+)$/i.test(value) ? value.replaceAll(' ', '').toLowerCase() : undefined;
      const parts = Array.isArray(value)
        ? value.slice(0, 3).map((part) => Number(part).toString(16).padStart(2, '0'))
        : [];
      return /^[\da-f]{6}$/.test(parts.join('')) ? `#${parts.join('')}` : undefined;
    });
  }
}
