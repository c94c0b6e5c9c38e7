import type { Stream } from '../../types.js';
import { changeInk, classesOf, type Ink } from './ink.js';
import type { Screen } from './screen.js';

const [ESCAPE, BELL] = ['\x1b', '\x07'];
const CONTROL = /[^\P{Cc}\t]/gu;
/** What may follow an escape character: a control sequence, a string such as a title, or a short form. */
const SEQUENCE = new RegExp(
  `\\[([0-?]*)[ -/]*([@-~])|[\\]PX^_][^${BELL}${ESCAPE}\\n]*(?:${BELL}|${ESCAPE}\\\\)|(?![[\\]PX^_])[ -/]*([0-~])`,
  'y',
);
const UNFINISHED = new RegExp(`(?:\\[[0-?]*[ -/]*|[\\]PX^_][^${ESCAPE}\\n]*${ESCAPE}?|[ -/]*)$`, 'y');
/** An inline image can be this long. Past it, an escape counts as one that never ends. */
const LONGEST_ESCAPE = 2 ** 21;

/** Sees each line as it ends or is about to be overwritten. `true` takes it out of the output. */
export type LineFilter = (text: string) => boolean;

/** Plays one stream on a screen, as a terminal would. What it does not know, it drops. */
export class Terminal {
  readonly #screen: Screen;
  readonly #stream: Stream;
  readonly #filter: LineFilter | undefined;
  #ink: Ink = {};
  #classes = '';
  /** The start of an escape that the last chunk cut off. */
  #held = '';
  #saved = { row: 0, column: 0 };
  #wasFiltered = false;

  constructor(screen: Screen, stream: Stream, filter?: LineFilter) {
    this.#screen = screen;
    this.#stream = stream;
    this.#filter = filter;
    this.#setInk('0');
  }

  write(chunk: string): void {
    const text = this.#held + chunk;
    this.#held = '';
    for (let at = 0; at < text.length;) {
      CONTROL.lastIndex = at;
      const end = CONTROL.test(text) ? CONTROL.lastIndex - 1 : text.length;
      if (end > at) {
        this.#screen.put(text.slice(at, end), this.#classes);
        this.#wasFiltered = false;
      }
      at = end + 1;
      if (text[end] === ESCAPE) at = this.#escape(text, at);
      else this.#control(text[end]);
    }
  }

  #control(character: string | undefined): void {
    const screen = this.#screen;
    if (character === '\b') screen.moveTo(screen.row, screen.column - 1);
    if (character !== '\n' && character !== '\r') return;
    if (this.#filter && screen.column > 0 && this.#filter(screen.line.text)) {
      screen.eraseLine(2);
      this.#wasFiltered = true;
    }
    screen.column = 0;
    if (character === '\r') return;
    if (!this.#wasFiltered) screen.newLine();
    this.#wasFiltered = false;
  }

  /** Gives where the text goes on. */
  #escape(text: string, at: number): number {
    SEQUENCE.lastIndex = UNFINISHED.lastIndex = at;
    const [whole, parameters = '', command, short] = SEQUENCE.exec(text) ?? [];
    if (whole === undefined) {
      if (text.length - at > LONGEST_ESCAPE || !UNFINISHED.test(text)) return at;
      this.#held = text.slice(at - 1);
      return text.length;
    }
    if (command && /^[\d;:]*$/.test(parameters)) this.#command(command, parameters);
    if (short === '7' || short === '8') this.#command(short === '7' ? 's' : 'u', '');
    if (short === 'M') this.#command('A', '');
    return at + whole.length;
  }

  #command(name: string, parameters: string): void {
    if (name === 'm') return this.#setInk(parameters);
    const screen = this.#screen;
    const { row, column } = screen;
    const [first = 0, second = 0] = parameters.split(';').map((number) => parseInt(number) || 0);
    const count = Math.max(first, 1);
    switch (name) {
      case 'A':
        return screen.moveTo(row - count, column);
      case 'B':
        return screen.moveTo(row + count, column);
      case 'C':
        return screen.moveTo(row, column + count);
      case 'D':
        return screen.moveTo(row, column - count);
      case 'E':
        return screen.moveTo(row + count, 0);
      case 'F':
        return screen.moveTo(row - count, 0);
      case 'G':
        return screen.moveTo(row, count - 1);
      case 'H':
      case 'f':
        return screen.moveTo(screen.top + count - 1, second - 1);
      case 'J':
        return first === 0 ? screen.eraseBelow() : screen.clear();
      case 'K':
        return screen.eraseLine(first);
      case 'X':
        screen.put(' '.repeat(Math.max(0, Math.min(count, screen.line.length - column))), '');
        return screen.moveTo(row, column);
      case 's':
        this.#saved = { row, column };
        return;
      case 'u':
        return screen.moveTo(this.#saved.row, this.#saved.column);
    }
  }

  #setInk(parameters: string): void {
    this.#ink = changeInk(this.#ink, parameters);
    this.#classes = `${this.#stream === 'stderr' ? 'stderr' : ''} ${classesOf(this.#ink)}`.trim();
  }
}
