import type { Target } from '../model/spec.js';

/** One appearance of an argument or a command in a command line. The matchers and the form share this type. */
export interface Occurrence {
  readonly target: Target;
  /** Its values. A flag or a command has none. */
  readonly words: readonly string[];
  /** The flag or command name as it was written, if that matters: `--no-colour`, or an alias. */
  readonly spelling?: string;
  /** Marks a subcommand that applies although its name was left out. */
  readonly implied?: boolean;
}

export const NO_WORDS: readonly string[] = [];
