import moo from 'moo';

/** A flag starts a word, or follows a bracket or a separator. */
const FLAG_START = String.raw`(?<![^\s,|/([{<])`;
/** `dry-run`, `c++`, `verbose:gc`, and `colo[u]r` with its optional letter. */
const FLAG_NAME = String.raw`[\w?@#]+(?:[-.+]\w+|\+\+|:[a-z]\w*|\[[a-z]{1,3}\](?:[a-z]+|(?=-\w)))*`;
const PUNCTUATION_FLAG = String.raw`-[!$%&*+.:;](?![^\s,])`;

/**
 * Lexes the notation that people write in usage lines and option rows. Every text can be lexed.
 * `<-i file>` is a group, and `< in > out` is a pair of redirections, so neither is a placeholder.
 */
export const notationLexer = moo.compile({
  space: { match: /\s+/, lineBreaks: true },
  ellipsis: /\.{2,}|…/,
  separator: /\||,(?![^\s-])|\/(?= ?-)|(?<= )(?:or(?= -)|-(?= --?\w))/,
  flag: new RegExp(String.raw`${FLAG_START}(?:--?(?:\[no-?\])?${FLAG_NAME}|${PUNCTUATION_FLAG})`),
  placeholder: /<(?! ?-| [^<>\n]{0,80} > ?\w)[^<>\n]{1,200}>|"[^"\n]{0,80}"/,
  open: /[[({]|<(?= ?-)/,
  close: /[\])}>]/,
  word: /(?:[^\s[\](){}<>|,./…]|\.(?!\.)|,(?![\s-]|$)|\/(?! ?-))+|\S/,
});
