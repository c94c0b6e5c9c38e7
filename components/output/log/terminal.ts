import type { Stream } from '../../../src/run/contract.js';
import type { Screen } from './screen.js';
import { PLAIN, STDERR, type TextStyle } from './text-style.js';

const ESCAPE = '\x1b';
const BELL = '\x07';
const CONTROL = /[^\P{Cc}\t]/gu;
/** What may follow an escape character: a control sequence, a string such as a window title, or a short escape. */
const SEQUENCE = new RegExp(
  `\\[([0-?]*)[ -/]*([@-~])|[\\]PX^_][^${BELL}${ESCAPE}\\n]*(?:${BELL}|${ESCAPE}\\\\)|(?![[\\]PX^_])[ -/]*([0-~])`,
  'y',
);
const UNFINISHED = new RegExp(`(?:\\[[0-?]*[ -/]*|[\\]PX^_][^${ESCAPE}\\n]*${ESCAPE}?|[ -/]*)$`, 'y');
/** An inline image can be this long. A longer escape is treated as unterminated. */
const MAX_ESCAPE_LENGTH = 2 ** 21;

type Command = (screen: Screen, numbers: Record<'count' | 'first' | 'second', number>) => void;

const place: Command = (screen, { count, second }) => screen.moveTo(screen.top + count - 1, second - 1);

/** The control sequences that move the cursor or erase, by their final character. */
const COMMANDS: Readonly<Record<string, Command>> = {
  A: (screen, { count }) => screen.moveTo(screen.row - count, screen.column),
  B: (screen, { count }) => screen.moveTo(screen.row + count, screen.column),
  C: (screen, { count }) => screen.moveTo(screen.row, screen.column + count),
  D: (screen, { count }) => screen.moveTo(screen.row, screen.column - count),
  E: (screen, { count }) => screen.moveTo(screen.row + count, 0),
  F: (screen, { count }) => screen.moveTo(screen.row - count, 0),
  G: (screen, { count }) => screen.moveTo(screen.row, count - 1),
  H: place,
  f: place,
  J: (screen, { first }) => (first === 0 ? screen.eraseBelow() : screen.clear()),
  K: (screen, { first }) => screen.eraseLine(first),
  X: (screen, { count }) => screen.blank(count, Math.min(count, screen.line.width - screen.column)),
  P: (screen, { count }) => screen.blank(count, 0),
  '@': (screen, { count }) => screen.blank(0, count),
};

/** Called with each line when it ends or is about to be overwritten. Returning `true` removes it from the output. */
export type LineFilter = (text: string) => boolean;

/** Writes one stream to a screen, as a terminal would. Unknown escapes are dropped. */
export class Terminal {
  readonly #screen: Screen;
  readonly #filter: LineFilter | undefined;
  #style: TextStyle;
  /** The start of an escape that was cut off at the end of the last chunk. */
  #pendingEscape = '';
  #saved = { row: 0, column: 0 };
  #wasFiltered = false;

  constructor(screen: Screen, stream: Stream, filter?: LineFilter) {
    this.#screen = screen;
    this.#filter = filter;
    this.#style = stream === 'stderr' ? STDERR : PLAIN;
  }

  write(chunk: string): void {
    const text = this.#pendingEscape + chunk;
    this.#pendingEscape = '';
    for (let at = 0; at < text.length;) {
      CONTROL.lastIndex = at;
      const end = CONTROL.test(text) ? CONTROL.lastIndex - 1 : text.length;
      if (end > at) {
        this.#screen.put(text.slice(at, end), this.#style);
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

  /** Handles one escape, and returns the index after it. */
  #escape(text: string, at: number): number {
    SEQUENCE.lastIndex = UNFINISHED.lastIndex = at;
    const [whole, parameters = '', command, short] = SEQUENCE.exec(text) ?? [];
    if (whole === undefined) {
      if (text.length - at > MAX_ESCAPE_LENGTH || !UNFINISHED.test(text)) return at;
      this.#pendingEscape = text.slice(at - 1);
      return text.length;
    }
    if (command && /^[\d;:]*$/.test(parameters)) this.#command(command, parameters);
    if (short === '7' || short === '8') this.#command(short === '7' ? 's' : 'u', '');
    if (short === 'M') this.#command('A', '');
    return at + whole.length;
  }

  #command(name: string, parameters: string): void {
    const screen = this.#screen;
    const { row, column } = screen;
    if (name === 'm') this.#style = this.#style.after(parameters);
    else if (name === 's') this.#saved = { row, column };
    else if (name === 'u') screen.moveTo(this.#saved.row, this.#saved.column);
    else {
      const [first = 0, second = 0] = parameters.split(';').map((number) => parseInt(number) || 0);
      COMMANDS[name]?.(screen, { count: Math.max(first, 1), first, second });
    }
  }
}
