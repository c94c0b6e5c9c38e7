import { itemAt } from '../../model/lists.js';
import type { Pattern } from '../../model/pattern.js';
import { stepCounter, type WalkStep, type Supply } from './supply.js';

/** How far a walk has come. Every step can be undone and done again. */
export class WalkCursor {
  readonly steps: WalkStep[] = [];
  /** How many items of each queue are taken. */
  readonly used: number[];
  /** How many items are taken in all. */
  taken = 0;
  readonly count = stepCounter();
  readonly #supply: Supply;

  constructor(supply: Supply) {
    this.#supply = supply;
    this.used = supply.sizes.map(() => 0);
  }

  add(step: WalkStep): void {
    this.steps.push(step);
    if (step.kind !== 'take') return;
    this.used[step.queue] = step.position + 1;
    this.taken++;
  }

  /** Takes the next item for this leaf, where one fits. */
  take(node: Pattern, id: string, queue = this.#supply.queueOf(id)): boolean {
    if (queue === undefined) return false;
    const position = itemAt(this.used, queue);
    if (position === this.#supply.sizes[queue] || !this.#supply.fits(id, queue, position)) return false;
    this.add({ kind: 'take', node, id, queue, position });
    return true;
  }

  takeShortcut(node: Pattern): void {
    const { shortcut, shortcutTakesAll, spare } = this.#supply;
    this.count(shortcut.length);
    for (const { id, queue } of shortcut) {
      if (spare?.has(queue)) continue;
      while (this.take(node, id, queue) && shortcutTakesAll) this.count();
    }
  }

  /** Goes back to where the walk had `length` steps, and returns the steps undone. */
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
