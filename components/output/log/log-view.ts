import { safeLink } from '../../safe-link.js';
import { oncePerFrame } from '../once-per-frame.js';
import type { LogLine, Span } from './line.js';
import { BLOCK_LINES, type Screen } from './screen.js';

const URL_PATTERN = /(https?:\/\/[^\s<>"'`]*[^\s<>"'`.,;:!?)\]}])/;
/** How many pixels from the end still count as the end. Zoom makes scroll positions fractional. */
const END_TOLERANCE = 8;

function withLinks(text: string): (Node | string)[] {
  return text.split(URL_PATTERN).map((part, at) => {
    const href = at % 2 === 1 && safeLink(part);
    const link = { href, textContent: part, target: '_blank', rel: 'noopener noreferrer' };
    return href ? Object.assign(document.createElement('a'), link) : part;
  });
}

/** Renders lines with as few DOM nodes as their styles allow. */
function nodesOf(lines: readonly LogLine[]): DocumentFragment {
  const merged: Span[] = [];
  const add = (text: string, classes: string): void => {
    const last = merged.at(-1);
    if (last?.classes === classes) last.text += text;
    else merged.push({ text, classes });
  };
  for (const line of lines) {
    for (const { text, classes } of line.spans) add(text, classes);
    if (!line.continues) add('\n', '');
  }
  const nodes = new DocumentFragment();
  for (const { text, classes } of merged) {
    const parent = classes
      ? nodes.appendChild(Object.assign(document.createElement('span'), { className: classes }))
      : nodes;
    for (const part of withLinks(text)) if (part) parent.append(part);
  }
  return nodes;
}

/** Renders a screen in blocks of lines, once per frame, and scrolls to its end unless the reader has scrolled up. */
export class LogView {
  readonly element = Object.assign(document.createElement('div'), { className: 'log', tabIndex: 0, dir: 'ltr' });
  /** Whether the reader has scrolled up or is selecting. */
  isPaused = false;
  readonly #onPause: () => void;
  /** The rendered blocks, by their first row. */
  readonly #blocks = new Map<number, HTMLElement>();
  #screen: Screen | undefined;
  readonly #paintSoon = oncePerFrame(() => this.#paint());
  #lastTop = 0;

  constructor(onPause: () => void) {
    const { element } = this;
    this.#onPause = onPause;
    element.setAttribute('role', 'log');
    element.setAttribute('aria-live', 'off');
    element.part.add('output-log');
    element.addEventListener('scroll', () => this.#trackScroll());
  }

  show(screen: Screen): void {
    if (screen !== this.#screen) {
      this.#screen = screen;
      this.#blocks.clear();
      this.element.replaceChildren();
      this.#lastTop = 0;
      this.#pause(false);
    }
    this.#paintSoon();
  }

  jumpToLatest(): void {
    getSelection()?.removeAllRanges();
    this.#lastTop = 0;
    this.#pause(false);
    this.#paint();
  }

  get #isSelecting(): boolean {
    return this.element.matches(':focus') && !!getSelection()?.toString();
  }

  #pause(isPaused: boolean): void {
    if (isPaused === this.isPaused) return;
    this.isPaused = isPaused;
    this.#onPause();
  }

  #trackScroll(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.element;
    if (scrollHeight - scrollTop - clientHeight > END_TOLERANCE) {
      if (scrollTop < this.#lastTop) this.#pause(true);
    } else if (this.isPaused && scrollTop > this.#lastTop && !this.#isSelecting) {
      this.#pause(false);
      if (this.#screen) this.show(this.#screen);
    }
    this.#lastTop = scrollTop;
  }

  #paint(): void {
    const screen = this.#screen;
    const { element } = this;
    if (!screen || screen.changedFrom === Infinity) return this.#follow();
    this.#trackScroll();
    if (this.#isSelecting) return this.#pause(true);
    // The text that someone is reading stays on the page, even after the screen has dropped those lines.
    if (this.isPaused && screen.first !== this.#blocks.keys().next().value) return;

    for (const [row, block] of this.#blocks) {
      if (row >= screen.first && row <= screen.lastRow) continue;
      block.remove();
      this.#blocks.delete(row);
    }
    const from = Math.max(screen.first, screen.changedFrom - (screen.changedFrom % BLOCK_LINES));
    for (let row = from; row <= screen.lastRow; row += BLOCK_LINES) {
      const lines = screen.lines.slice(row - screen.first, row - screen.first + BLOCK_LINES);
      const block = this.#blocks.get(row) ?? element.appendChild(document.createElement('div'));
      const endsEmpty = row + BLOCK_LINES > screen.lastRow && lines.at(-1)?.length === 0;
      block.replaceChildren(nodesOf(endsEmpty ? lines.slice(0, -1) : lines));
      this.#blocks.set(row, block);
    }
    screen.changedFrom = Infinity;
    this.#follow();
  }

  #follow(): void {
    if (!this.isPaused) this.element.scrollTop = this.element.scrollHeight;
    this.#lastTop = this.element.scrollTop;
  }
}
