import moo from 'moo';

/** Lexes the start of a docopt option description, such as `-o FILE, --out=FILE`. */
export const signatureLexer = moo.compile({
  separator: { match: /[\s,=]+/, lineBreaks: true },
  flag: /-[^\s,=]*/,
  placeholder: /(?:[^\s,=<]+|<[^<>\n]*>|<)+/,
});
