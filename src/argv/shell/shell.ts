/** The English messages for shell syntax that a form cannot represent. */
export const SHELL_TEXTS = {
  'unclosed-quote': 'The quote that starts {text} is never closed. Close it.',
  pipe: '{text} is a pipe, which is not part of the command. Remove it.',
  redirection: '{text} is a redirection, which is not part of the command. Remove it.',
  'second-command': '{text} starts a second command. Remove it, or put quotes around a value that holds it.',
  variable: 'A shell would replace {text} with its value. Write the value itself.',
  expression: 'A shell would evaluate {text} first. Write the result, or put quotes around it.',
  glob: 'A shell would replace {text} with the matching file names. Write the names, or put quotes around it.',
} as const;

export interface ShellProblem {
  readonly kind: keyof typeof SHELL_TEXTS;
  /** The part of the line that causes the problem. */
  readonly text: string;
}

export interface SplitLine {
  /** The words before the first pipe, redirection or second command. Variables and globs are left unexpanded. */
  readonly words: string[];
  readonly problems: ShellProblem[];
}

/** One shell's quoting rules. Splitting a quoted line gives back the same words, provided that it `canPass` each. */
export interface Shell {
  /** Writes a line that runs the first word as a program, with the other words as its arguments. */
  quote(words: readonly string[]): string;
  /** Splits a typed or pasted line into words. A leading prompt and line continuations are ignored. */
  split(line: string): SplitLine;
  /** Whether the word can be quoted so that a program receives it unchanged. */
  canPass(word: string): boolean;
}
