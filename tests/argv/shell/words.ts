import fc from 'fast-check';

export const AWKWARD_WORDS = [
  ...['', ' ', 'a b', "it's", 'say "hi"', '"', '""', '\\', 'a\\', 'a b\\', 'a\\"b', '\\\\"', 'a\nb', 'a\r\nb', 'a\tb'],
  ...[
    '$HOME',
    '${x}',
    '$(id)',
    '`id`',
    '%PATH%',
    '%PATH:a=b%',
    '%%',
    '100%',
    '!x!',
    '!!',
    '^',
    '^^',
    '~',
    '~/a',
    '=ls',
  ],
  ...['*', '?', '[a]', '{a,b}', 'a|b', 'a&b', 'a;b', '<a>', '(a)', '#a', 'a#b', '@a', 'a,b', '"&echo x', '2>a'],
  ...['-', '--', '--%', '-a.b', '-a:b', '-a:', '-a=b.c', '--a=b.c', '--a:b', '--a=b c', '-1.5', '–a', '—a'],
  ...['%self', 'a\\\\b', '{"a":1}', '{"a": "b c"}', '{"a":"b c"}', 'a "b" c\\'],
  ...['007', '1kb', '0x10', '1e3', '1..3', '.5', '+1', 'if', 'naïve', '日本語', '😀', '‘a’', '“a”', 'a\u00A0b'],
];

export const anyWord = fc.string({
  unit: fc.constantFrom(...'aZ1é \t\n\r\'"\\`$%!^&|<>()[]{}*?~#@;,.:=+-_/’”'),
  maxLength: 7,
});
