import { expect, test } from 'vitest';
import { loadSpec, parseArgv, parseUsage, toArgv } from '../../src/index.js';

const read = (text: string) => loadSpec(JSON.parse(JSON.stringify(parseUsage(text, { dialect: 'docpie' }))));
const rows = (...lines: string[]) => `Usage: p [options] [<x>]\n\nOptions:\n  ${lines.join('\n  ')}`;

test.each<[string, string, string, object | 'refused']>([
  ['every flag is a key', rows('-q, --quiet, --mute  Hush.'), '--mu', { '-q': true, '--quiet': true, '--mute': true }],
  ['"--" is a key', rows('-q'), '-- -q', { '--': true, '-q': false, '<x>': '-q' }],
  ['so is an option that nothing allows', 'Usage: p\n\nOptions:\n  -n <n>  [default: 2]', '', { '-n': '2' }],
  ['two values', rows('--at=<x> <y>  Where.'), '--at 1 2 3', { '--at': ['1', '2'], '<x>': '3' }],
  ['too few values', rows('--at=<x> <y>  Where.'), '--at 1', 'refused'],
  ['one or two values', rows('-c <a> [<b>]'), '-c 1 2 3', { '-c': ['1', '2'], '<x>': '3' }],
  ['any number of values', rows('-i <n>...', '-q'), '-i 1 2 -q 3', { '-i': ['1', '2'], '<x>': '3' }],
  ['a default for several values', rows('-i <n>...  [default: 1 2]'), '', { '-i': ['1', '2'] }],
  ['an optional value', rows('--tint[=<when>]'), '--tint never', { '--tint': 'never' }],
  ['an optional value left out', rows('--tint[=<when>]'), '--tint -- a', { '--tint': null, '<x>': 'a' }],
  ['a choice of values', rows('--fit=(pad|cover)'), '--fit tile', 'refused'],
  ['dots after a value repeat the value', 'Usage: p --in=<f>...', '--in a b', { '--in': ['a', 'b'] }],
  ['and not the option', 'Usage: p --in=<f>...', '--in a --in b', 'refused'],
  ['brackets repeat the option', 'Usage: p (--in=<f>)...', '--in a --in=b', { '--in': ['a', 'b'] }],
  ['a repeated pair', 'Usage: p [--set=(K V)]...', '--set a 1 --set b 2', { '--set': ['a', '1', 'b', '2'] }],
  ['a counted row', rows('-v..., --verbose ...  More.'), '-vv --verbose', { '-v': 3, '--verbose': 3 }],
  ['an attached value in a stack', 'Usage: p -ab<n>', '-ab7', { '-a': true, '-b': '7' }],
  ['an attached value in a row', rows('-pPORT  Where.'), '-p 80', { '-p': '80' }],
  ['sections under any title', `${rows('-a')}\nMore Options: -b\n              -c`, '-ac', { '-b': false, '-c': true }],
  ['a dash-led description', rows('-a', '    -b is implied.'), '-b', 'refused'],
  ['[options] holds what another line names', 'Usage: p a -k\n  p b [options]\n\nOptions: -k', 'b -k', { '-k': true }],
  ['a shortcut for a section', 'Usage: p [rm-options]\n\nRm Options: -f\n\nAdd Options: -n', '-f', { '-f': true }],
  ['holds no other', 'Usage: p [rm-options]\n\nRm Options: -f\n\nAdd Options: -n', '-n', 'refused'],
  ['marks in a placeholder', 'Usage: p <+|->', '+', { '<+|->': '+' }],
])('%s', (_, text, line, values) => {
  const spec = read(text);
  const result = parseArgv(spec, line.split(' ').filter(Boolean));
  expect(result).toMatchObject(values === 'refused' ? { ok: false } : { values });
  if (!result.ok) return;
  const written = toArgv(spec, result.values);
  expect(written.ok && parseArgv(spec, written.argv)).toMatchObject({
    values: { ...result.values, '--': expect.any(Boolean) },
  });
});

test.each([
  [rows('--at=(<x> <y>'), 'unbalanced-brackets', 4, 8],
  ['Usage: p --at=(<x>', 'unbalanced-brackets', 1, 15],
  ['Usage: p -a<n>\n\nOptions: -a', 'value-mismatch', 1, 10],
  ['Usage: p [-a]\n\nOptions: -a <n>', 'value-mismatch', 1, 11],
])('%j is refused at its place', (text, code, line, column) => {
  expect(() => read(text)).toThrow(
    expect.objectContaining({ diagnostics: [expect.objectContaining({ code, line, column })] }),
  );
});
