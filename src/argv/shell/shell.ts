/** The English wording of each thing that only a shell can make sense of. */
export const SHELL_TEXTS = {
  'unclosed-quote': 'The quote that starts {text} is never closed. Close it.',
  pipe: '{text} is a pipe, which is no part of the command. Remove it.',
  redirection: '{text} is a redirection, which is no part of the command. Remove it.',
  'second-command': '{text} goes beyond one command. Remove it, or put quotes around a value that holds it.',
  variable: 'A shell would replace {text} with its value. Write the value itself.',
  expression: 'A shell would work out {text} first. Write the result, or put quotes around it.',
  glob: 'A shell would replace {text} with the names that match. Write the names, or put quotes around it.',
} as const;

export interface ShellProblem {
  readonly kind: keyof typeof SHELL_TEXTS;
  /** The part of the line at fault. */
  readonly text: string;
}

export interface SplitLine {
  /** Up to the first pipe, redirection or further command. What a shell would replace stays as it was written. */
  readonly words: string[];
  readonly problems: ShellProblem[];
}

/** One shell's notation, both ways. Splitting what it quoted gives the same words, if it `carries` each. */
export interface Shell {
  /** A line that starts the first word as a program, and gives it the others. */
  quote(words: readonly string[]): string;
  /** The words of a typed or pasted line. A prompt before it and line continuations in it are left out. */
  split(line: string): SplitLine;
  /** Whether any quoting gets this word through to a program. */
  carries(word: string): boolean;
}
