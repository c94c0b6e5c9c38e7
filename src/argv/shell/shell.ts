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
  /** Set if the problem is only a `~` or a wildcard. It gives the word's index, and the word as a pattern. */
  readonly pattern?: { readonly index: number; readonly word: string };
}

export interface SplitLine {
  /** The words before the first pipe, redirection or second command. Variables and globs are left unexpanded. */
  readonly words: string[];
  readonly problems: ShellProblem[];
}

/** A command line in parts. Some shells need text around the words. */
export interface QuotedLine {
  readonly before?: string;
  readonly words: readonly string[];
  readonly after?: string;
}

/** One shell's quoting rules. Splitting a quoted line gives back the same words, provided that it `canPass` each. */
export interface Shell {
  /** The name that users know it by. */
  readonly label: string;
  /** Writes a line that runs the first word as a program, with the other words as its arguments. */
  quote(words: readonly string[]): string;
  /** Like `quote`, with each quoted word apart. */
  quoteWords(words: readonly string[]): QuotedLine;
  /** Writes a word so that the shell expands its `~` and wildcards. Returns `undefined` if the shell cannot. */
  quotePattern(word: string): string | undefined;
  /** Splits a typed or pasted line into words. A leading prompt and line continuations are ignored. */
  split(line: string): SplitLine;
  /** Whether the word can be quoted so that a program receives it unchanged. */
  canPass(word: string): boolean;
}

/** Completes a shell's rules with `quote`. */
export function defineShell(rules: Omit<Shell, 'quote'>): Shell {
  return {
    ...rules,
    quote(unquoted) {
      const { before = '', words, after = '' } = rules.quoteWords(unquoted);
      return before + words.join(' ') + after;
    },
  };
}
