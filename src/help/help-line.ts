import type { Position } from '../model/diagnostic.js';

/** One line of a help text. `line` and `column` say where its first character is in the original. */
export interface HelpLine extends Position {
  /** Without its indentation, and with spaces for tabs. Empty for a blank line. */
  readonly text: string;
  /** The screen column of its first character, from 0. */
  readonly indent: number;
}

/** The position of the character at `offset` in the line's text. */
export const positionIn = ({ line, column }: Position, offset: number): Position => ({ line, column: column + offset });

/** The text of a heading, without its colon. */
export const titleOf = (heading: HelpLine | undefined): string => heading?.text.replace(/ ?:$/, '') ?? '';
