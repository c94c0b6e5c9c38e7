// A pattern is a word in which a shell expands the `~` at the start of the value, and every wildcard.

/** A `~` that stands for the home folder. The group is the flag that the value is attached to, if there is one. */
export const HOME = /^(-[\w-]+=|-\w|)~(?=[/\\]|$)/;

const WILDCARD = /([*?]|\[[\w-]+\])/;

/** Splits a word into literal text, at the even indexes, and wildcards, at the odd ones. */
export const splitAtWildcards = (word: string): string[] => word.split(WILDCARD);

export const hasWildcard = (word: string): boolean => WILDCARD.test(word);

/** Whether a shell would have something to expand in the word. */
export const isPattern = (word: string): boolean => HOME.test(word) || hasWildcard(word);

/** Writes a pattern for sh or fish, quoting its literal parts with `quote`. */
export function quotePattern(word: string, quote: (text: string) => string): string | undefined {
  // With a flag in front of it, a wildcard would only match files whose names start with that flag.
  if (!isPattern(word) || (word.startsWith('-') && hasWildcard(word))) return undefined;
  const [home = '', flag = ''] = HOME.exec(word) ?? [];
  // Shells expand a tilde only at the start of a word, and only before an unquoted slash.
  const tilde = /^~(?:\/|$)/.exec(word)?.[0];
  const parts = splitAtWildcards(word.slice((tilde ?? home).length));
  const start = tilde ?? (home && `${flag}"$HOME"`);
  return start + parts.map((part, index) => (index % 2 || part === '' ? part : quote(part))).join('');
}
