export interface Span {
  text: string;
  readonly classes: string;
}

/** One line of output. The cursor may return to it and overwrite it. Columns count UTF-16 units. */
export class LogLine {
  spans: Span[] = [];
  length = 0;
  /** The line was too long and was split, so the next line continues it. */
  continues = false;

  get text(): string {
    return this.spans.reduce((text, span) => text + span.text, '');
  }

  /** Writes text at a column, overwriting what is there. */
  put(column: number, text: string, classes: string): void {
    if (column < this.length) {
      const rest = this.#slice(column + text.length, this.length);
      this.cut(column);
      this.put(column, text, classes);
      for (const span of rest) this.#append(span.text, span.classes);
    } else {
      this.#append(' '.repeat(column - this.length), '');
      this.#append(text, classes);
    }
  }

  /** Erases from this column to the end of the line. */
  cut(column: number): void {
    const kept = this.#slice(0, column);
    this.spans = [];
    this.length = 0;
    for (const span of kept) this.#append(span.text, span.classes);
  }

  #append(text: string, classes: string): void {
    if (!text) return;
    const last = this.spans.at(-1);
    if (last?.classes === classes) last.text += text;
    else this.spans.push({ text, classes });
    this.length += text.length;
  }

  #slice(from: number, to: number): Span[] {
    let start = 0;
    return this.spans.map(({ text, classes }) => {
      const part = text.slice(Math.max(0, from - start), Math.max(0, to - start));
      start += text.length;
      // A surrogate pair that was cut in half becomes a space.
      return { text: part.replace(/\p{Surrogate}/gu, ' '), classes };
    });
  }
}
