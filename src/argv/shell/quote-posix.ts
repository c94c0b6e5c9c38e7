const PLAIN = /^[\p{L}\p{N}_@%+:,./-][\p{L}\p{M}\p{N}_@%+=:,./-]*$/u;

/** As a first word, these would set a variable, name a job or start a statement. */
const NO_PROGRAM = /^\w+\+?=|%|^(?:case|do|done|elif|else|esac|fi|for|function|if|select|then|time|until|while)$/;

const singleQuoted = (text: string): string => `'${text.replaceAll("'", String.raw`'\''`)}'`;

/** One word for sh, bash and zsh. In `--name=value`, only the value gets the quotes. */
export function quotePosixWord(word: string): string {
  if (PLAIN.test(word)) return word;
  const flag = /^--?[\w-]+=/.exec(word)?.[0] ?? '';
  return flag + singleQuoted(word.slice(flag.length));
}

export function quotePosix(words: readonly string[]): string {
  return words.map((word, at) => (at === 0 && NO_PROGRAM.test(word) ? singleQuoted : quotePosixWord)(word)).join(' ');
}
