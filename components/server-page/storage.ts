/** Browser storage that may be blocked or full. It then reads as empty, and writes are ignored. */
class SafeStorage {
  readonly #area: () => Storage;

  constructor(area: () => Storage) {
    this.#area = area;
  }

  read(key: string): string | undefined {
    try {
      return this.#area().getItem(key) ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** `undefined` removes the entry. */
  write(key: string, text: string | undefined): void {
    try {
      if (text === undefined) this.#area().removeItem(key);
      else this.#area().setItem(key, text);
    } catch {
      // The form works without it.
    }
  }
}

/** What a tab keeps across a reload. */
export const tabStorage = new SafeStorage(() => sessionStorage);

/** What the browser keeps for every page that is served on this port. */
export const originStorage = new SafeStorage(() => localStorage);

/** A key that contains the server's random path, so that no other form reads it. */
export const tabKey = (name: 'state' | 'run'): string => location.pathname + name;
