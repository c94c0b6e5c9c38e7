import { itemAt } from '../../model/lists.js';
import type { Pattern } from '../../model/pattern.js';
import { stepCounter, type WalkStep, type WalkInput } from './input.js';

/** The progress of a walk. Every step can be undone and replayed. */
export class WalkCursor {
  readonly steps: WalkStep[] = [];
  /** How many items of each queue are taken. */
  readonly used: number[];
  /** How many items are taken in all. */
  taken = 0;
  readonly count = stepCounter();
  readonly #input: WalkInput;

  constructor(input: WalkInput) {
    this.#input = input;
    this.used = input.sizes.map(() => 0);
  }

  add(step: WalkStep): void {
    this.steps.push(step);
    if (step.kind !== 'take') return;
    this.used[step.queue] = step.position + 1;
    this.taken++;
  }

  /** Takes the next item for this leaf, if one fits. */
  take(node: Pattern, id: string, queue = this.#input.queueOf(id)): boolean {
    if (queue === undefined) return false;
    const position = itemAt(this.used, queue);
    if (position === this.#input.sizes[queue] || !this.#input.fits(id, queue, position)) return false;
    this.add({ kind: 'take', node, id, queue, position });
    return true;
  }

  takeShortcut(node: Pattern): void {
    const { shortcut, shortcutTakesAll, spare } = this.#input;
    this.count(shortcut.length);
    for (const { id, queue } of shortcut) {
      if (spare?.has(queue)) continue;
      while (this.take(node, id, queue) && shortcutTakesAll) this.count();
    }
  }

  /** Undoes all steps after the first `length`, and returns them. */
  rewind(length: number): WalkStep[] {
    const undone = this.steps.splice(length);
    for (const step of undone) {
      if (step.kind !== 'take') continue;
      this.used[step.queue] = itemAt(this.used, step.queue) - 1;
      this.taken--;
    }
    return undone;
  }

  replay(steps: readonly WalkStep[]): void {
    this.count(steps.length);
    for (const step of steps) this.add(step);
  }
}
