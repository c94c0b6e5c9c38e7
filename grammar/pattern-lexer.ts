import moo from 'moo';

/** Lexes one line of a usage pattern. Only inside `<...>` may a word hold spaces, brackets or bars. */
export const patternLexer = moo.compile({
  space: { match: /\s+/, lineBreaks: true },
  ellipsis: '...',
  bar: '|',
  openOptional: '[',
  closeOptional: ']',
  openGroup: '(',
  closeGroup: ')',
  word: /(?:[^\s[\]()|.<]+|\.(?!\.\.)|<[^<>\n]*>|<)+/,
});
