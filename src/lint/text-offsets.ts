import type { Position } from '../model/diagnostic.js';
import { itemAt } from '../model/lists.js';

/** Converts between line and column positions and character offsets in one text. */
export class TextOffsets {
  readonly #lineStarts = [0];

  constructor(text: string) {
    for (const found of text.matchAll(/\r\n?|\n/g)) this.#lineStarts.push(found.index + found[0].length);
  }

  offsetOf({ line, column }: Position): number {
    return itemAt(this.#lineStarts, Math.min(line, this.#lineStarts.length) - 1) + column - 1;
  }

  positionOf(offset: number): Position {
    let low = 0;
    let high = this.#lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (itemAt(this.#lineStarts, middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - itemAt(this.#lineStarts, low) + 1 };
  }
}
