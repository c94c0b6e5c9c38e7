const PLAIN = /^[\p{L}\p{N}_@%+:,./-][\p{L}\p{M}\p{N}_@%+=:,./-]*$/u;

const singleQuoted = (text: string): string => `'${text.replaceAll("'", String.raw`'\''`)}'`;

/** One word for sh, bash and zsh. In `--name=value`, only the value gets the quotes. */
export function quotePosixWord(word: string): string {
  if (PLAIN.test(word)) return word;
  const flag = /^--?[\w-]+=/.exec(word)?.[0] ?? '';
  return flag + singleQuoted(word.slice(flag.length));
}

export function quotePosix(words: readonly string[]): string {
  // A first word with "=" in it would set a variable.
  return words
    .map((word, at) => (at === 0 && /^\w+=/.test(word) ? singleQuoted(word) : quotePosixWord(word)))
    .join(' ');
}
