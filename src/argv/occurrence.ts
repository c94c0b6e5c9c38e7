import type { Target } from '../model/spec.js';

/** What separates a flag from its value. A space means that the value is the next word. */
export type Joint = '=' | ':' | ' ' | '';

/**
 * How an occurrence was typed. A help text never tells the whole truth about a program, so the only spelling that is
 * sure to mean the same is the one that the user typed.
 */
export interface TypedStyle {
  readonly flag?: string;
  /** Absent if no value was given. */
  readonly joint?: Joint;
  /** The flag continues the previous word, as `v` does in `-cv`. */
  readonly stacked?: boolean;
  /** The flag starts a stack that has no dash, as `c` does in `tar cvf`. */
  readonly dashless?: boolean;
  /** It came after a `--`. */
  readonly afterDashes?: boolean;
  /** Its value starts with a dash, and was typed without `=` or `--` to protect it. */
  readonly unprotected?: boolean;
}

/** One appearance of an argument or a command in a command line. The matchers and the form share this type. */
export interface Occurrence {
  readonly target: Target;
  /** Its values. A flag or a command has none. */
  readonly words: readonly string[];
  /** The flag or command name as it was written, if that matters: `--no-colour`, or an alias. */
  readonly spelling?: string;
  /** Marks a subcommand that applies although its name was left out. */
  readonly implied?: boolean;
  /** Present if it comes from a typed command line, whose order and spelling are to be kept. */
  readonly style?: TypedStyle;
}

export const NO_WORDS: readonly string[] = [];
