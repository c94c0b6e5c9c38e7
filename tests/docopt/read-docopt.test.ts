import { expect, test } from 'vitest';
import { parseArgv, parseUsage, UsageError, type UsageOptions } from '../../src/index.js';
import { FERRY } from '../testing/usages.js';

function read(text: string, line: string, options?: UsageOptions) {
  const result = parseArgv(parseUsage(text, { dialect: 'docopt', ...options }), line.split(' ').filter(Boolean));
  return result.ok ? { ...result.values } : 'refused';
}

const withOptions = (pattern: string, ...rows: string[]) => `Usage: p ${pattern}\n\nOptions:\n  ${rows.join('\n  ')}`;

test.each<[string, string, object | 'refused']>([
  ['Usage: p go <x> Y', 'go 1 2', { go: true, '<x>': '1', Y: '2' }],
  ['Usage: p [-abc]', '-ca', { '-a': true, '-b': false, '-c': true }],
  ['Usage: p (a | b) [c]', 'b', { a: false, b: true, c: false }],
  ['Usage: p (a | b)', 'a b', 'refused'],
  ['Usage: p [-v...] go...', '-vv go go', { '-v': 2, go: 2 }],
  ['Usage: p (<k> <v>)...', 'a 1 b 2', { '<k>': ['a', 'b'], '<v>': ['1', '2'] }],
  ['Usage: p <src>... <dst>', 'a b c', { '<src>': ['a', 'b'], '<dst>': 'c' }],
  ['Usage: p [--] <x>', '-- -a', { '--': true, '<x>': '-a' }],
  ['Usage: p <x>', '-- -a', { '<x>': '-a' }],
  ['Usage: p [-]', '-', { '-': true }],
  ['Usage: p <x>', '-5', { '<x>': '-5' }],
  ['Usage: p [-1] <x>', '-5', 'refused'],
  ['Usage: p <key>=<value>', 'a=b', { '<key>=<value>': 'a=b' }],
  ['Usage: python -m p <x>', '1', { '<x>': '1' }],
  ['Usage:\np a\np b', 'b', { a: false, b: true }],
  ['Usage: p a\n         [--wrapped]', 'a --wrapped', { a: true, '--wrapped': true }],
  ['Usage: p <__proto__> __proto__', '1 __proto__', JSON.parse('{"<__proto__>": "1", "__proto__": true}')],
  [withOptions('[options]', '-o F, --out=F  Where.'), '-ox', { '--out': 'x' }],
  [withOptions('[options]', '-o F, --out=F  Where.'), '--ou x', { '--out': 'x' }],
  [withOptions('[options]', '--n=<n>\tHow many [default: [1]] or so.'), '', { '--n': '[1]' }],
  [withOptions('[--t=<t>]...', '--t=<t>  [default: a b]'), '', { '--t': ['a', 'b'] }],
  [withOptions('[--t=<t>]...', '--t=<t>  [default: a b]'), '--t=x', { '--t': ['x'] }],
  [withOptions('[options]\n  p go -a', '-a', '-b'), '-a', 'refused'],
  [withOptions('[options]', '-a  Like', '    -b in other tools.'), '-b', 'refused'],
  [`${withOptions('[options]', '-a')}\n\nMore:\n  -b  Too.`, '-ba', { '-a': true, '-b': true }],
])('%j reads %j', (text, line, values) => {
  expect(read(text, line)).toEqual(values);
});

test('with options first, the first positional ends the options', () => {
  const values = read('Usage: p [-v] <c> [<a>...]', '-v go -v', { optionsFirst: true });
  expect(values).toEqual({ '-v': true, '<c>': 'go', '<a>': ['-v'] });
});

test.each([
  ['CRLF and a BOM', `\uFEFF${FERRY.replaceAll('\n', '\r\n')}`],
  ["a page's indentation", `\n${FERRY.replace(/^/gm, '        ')}`],
  ['no-break spaces', FERRY.replaceAll('  ', '\u00A0\u00A0')],
  ['tabs', FERRY.replace(/ {2,}/g, '\t')],
  ['trailing spaces and capitals', FERRY.replace(/$/gm, '  ').replace('Usage', 'USAGE').replace('default', 'Default')],
])('%s change nothing', (_, text) => {
  expect(read(text, 'route r sail a b -v')).toEqual(read(FERRY, 'route r sail a b -v'));
});

test('the Spec keeps what a form needs', () => {
  const spec = parseUsage(
    'Copies.\n\nUsage: cp get <file> [-q]\n\nCommands:\n  get  Fetch one.\n\nArguments:\n  <file>  Which [type: file]\n\nNoise:\n  -q  Hush.\n',
  );
  expect(spec).toMatchObject({
    name: 'cp',
    description: 'Copies.',
    commands: [{ name: 'get', help: 'Fetch one.' }],
    groups: expect.arrayContaining([expect.objectContaining({ title: 'Noise' })]),
  });
  expect(spec.arguments.find(({ id }) => id === '<file>')).toMatchObject({ help: 'Which', type: 'file' });
  expect(spec.arguments.find(({ id }) => id === '-q')).toMatchObject({
    help: 'Hush.',
    source: { line: 12, column: 3 },
  });
});

test.each([
  ['', /empty/],
  ['Just words.', /Usage:/],
  ['Usage: p\0\0\u0001', /binary/],
  ['Usage: p [a', /line 1, column 10[^]*\^/i],
  ['Usage: p\n  p a)', /line 2, column 6/i],
  [`Usage: p ${'('.repeat(201)}a${')'.repeat(201)}`, /200/],
  [`Usage: p ${'a '.repeat(600_000)}`, /limit/],
])('a broken text is refused with its cause: %#', (text, message) => {
  expect(() => parseUsage(text)).toThrow(UsageError);
  expect(() => parseUsage(text)).toThrow(message);
});
