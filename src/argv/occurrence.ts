import type { Target } from '../model/spec.js';

/** One appearance of an argument or a command in a command line. Both matchers and the form speak in these. */
export interface Occurrence {
  readonly target: Target;
  /** The values that go with it. None for a flag or a command. */
  readonly words: readonly string[];
  /** The flag or command name as it is spelt, where that matters: `--no-colour`, or an alias. */
  readonly spelling?: string;
  /** A subcommand that is meant, though its name is left out. */
  readonly implied?: boolean;
}

export const NO_WORDS: readonly string[] = [];
