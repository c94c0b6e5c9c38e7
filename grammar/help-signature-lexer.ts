import moo from 'moo';

const nest = (inner: string): string => String.raw`[[({](?:[^[\](){}]${inner})*[\])}]`;

/** A placeholder or a bracketed stretch, spaces and all. Help texts nest no deeper than this. */
export const BRACKETED = `<[^<>]*>|${[1, 2, 3, 4].reduce((inner) => nest(`|${inner}`), nest(''))}`;

/** Lexes a row of any program's help, such as `-c, --color[=WHEN]  Tint it`. Every text can be lexed. */
export const helpSignatureLexer = moo.compile({
  space: { match: /\s+/, lineBreaks: true },
  separator: /[,|/](?![^\s+-])|or(?= -)|-(?= -)/,
  flag: /(?<![^\s,|/])(?:--?(?:\[no-?\])?(?:[\w?@]+|#+)(?:[-.:+]\w+|\+\+)*|[-+][!-+.:;a-z](?![^\s,]))/,
  equals: '=',
  ellipsis: /\.{2,3}|…/,
  value: { match: new RegExp(String.raw`(?:${BRACKETED}|[^\s,.|]|[,|](?![\s-]|$)|\.(?!\.))+|\S`), lineBreaks: true },
});
