import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatUsage, lintUsage, loadSpec, parseArgv, parseUsage, toArgv, UsageError } from '../../src/index.js';
import type { Argument, Spec } from '../../src/index.js';
import { takesValue } from '../../src/model/targets.js';
import { FAMILIES } from './families.js';
import { runs } from '../support/properties.js';

function describeOption(option: Argument) {
  const { flags, metavar = '', nargs = '', action, choices, type, required } = option;
  return [
    ...flags,
    takesValue(option) && `=${metavar}${nargs}`,
    /append|count/.test(action) && action,
    choices && `{${choices.join(' ')}}`,
    type,
    option.default !== undefined && `default:${option.default}`,
    required && 'required',
  ]
    .filter(Boolean)
    .join(' ');
}

function outlineOf({ name, arguments: all, commands }: Spec) {
  const positionals = all.filter(({ flags, dest }) => flags.length === 0 && dest !== '...');
  return [
    [name, ...positionals.map(({ dest, action }) => dest + (action === 'append' ? '...' : ''))].join(' '),
    ...all.filter(({ flags }) => flags.length > 0).map(describeOption),
    ...commands.map(({ name, aliases = [], help }) => `> ${[name, ...aliases].join(' ')}${help ? `: ${help}` : ''}`),
  ];
}

const textOf = (name: string) => FAMILIES.find(({ family }) => family === name)?.text ?? '';

describe.each(FAMILIES)('$family', ({ text, outline, argv }) => {
  test('is told from docopt, and read', () => {
    const spec = parseUsage(text);
    expect(spec.dialect).toBe('help');
    expect(outlineOf(loadSpec(JSON.parse(JSON.stringify(spec))))).toEqual(outline);
  });

  test('is spelt as the family reads it', () => {
    const spec = parseUsage(text);
    const read = parseArgv(spec, argv);
    expect(read).toMatchObject({ ok: true, values: { '...': [] } });
    if (read.ok) expect(toArgv(spec, read.values, read)).toEqual({ ok: true, argv });
  });

  test.each([
    ['CRLF and a BOM', `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['colours', text.replace(/--\w+/g, '\x1B[1;32m$&\x1B[0m')],
    ['overstrikes', text.replace(/[A-Z]/g, '$&\b$&')],
    ['a prompt', `ada@box:~$ tool --help\n${text}ada@box:~$ `],
  ])('reads the same with %s', (_, changed) => {
    expect(outlineOf(parseUsage(changed))).toEqual(outline);
  });
});

describe('a help text is incomplete', () => {
  test('so unknown options are passed on', () => {
    const spec = parseUsage(textOf('gnu'));
    expect(parseArgv(spec, ['a', '--hidden', 'x'])).toMatchObject({ ok: true, values: { '...': ['--hidden', 'x'] } });
    expect(toArgv(spec, { PATTERN: 'a', '...': ['--hidden'] })).toEqual({ ok: true, argv: ['--hidden', 'a'] });
  });

  test('so a guessed type or choice blocks nothing, and a guessed default is still sent', () => {
    const spec = parseUsage(textOf('click'));
    expect(parseArgv(spec, ['--pot', 'iron', '-m', 'few', 'assam']).ok).toBe(true);
    expect(toArgv(spec, { '--pot': 'clay', '--minutes': '3', LEAF: 'a' })).toMatchObject({
      argv: ['--minutes', '3', '--pot', 'clay', 'a'],
    });
  });

  test('but a generated usage line tells what is required and what excludes', () => {
    const spec = parseUsage(textOf('argparse'));
    expect(parseArgv(spec, ['a']).ok).toBe(false);
    expect(parseArgv(spec, ['-o', 'a', '--fast', '--exact', 'b']).ok).toBe(false);
  });

  test('and a row that gave no option is reported', () => {
    expect(lintUsage(textOf('gnu'), { dialect: 'help' })).toMatchObject([
      { code: 'not-understood', severity: 'warning', line: 13, column: 3 },
    ]);
  });
});

test('a positional may be called like a command', () => {
  const spec = parseUsage('Usage: p [OPTIONS] [show] <x>...\n\nCommands:\n  x  Do it.\n  show  Show it.\n', {
    dialect: 'help',
  });
  expect(loadSpec(spec).commands).toHaveLength(2);
});

describe('auto', () => {
  test.each([
    'Usage: p [-o OPTION]... <x>\n\nOptions:\n  -o OPTION  One.\n  -v  More.',
    'Usage: p [--options=<file>]\n\nOptions:\n  --options=<file>  One.\n  -v  More.',
    'Usage: p [options] [--verbose...]\n\nOptions:\n  -v, --verbose  More (default: no).',
    'Usage: p go [fast]',
  ])('keeps %j for docopt', (text) => {
    expect(parseUsage(text).dialect).toBe('docopt');
    expect(parseUsage(formatUsage(parseUsage(text))).dialect).toBe('docopt');
  });

  test('keeps a broken docopt text an error', () => {
    expect(() => parseUsage('Usage: p [--size=N\n\nOptions:\n  --size=N  How large (default: 3).')).toThrow(
      'never closed',
    );
  });
});

test('a text with no usage and no options is refused', () => {
  expect(() => parseUsage('Segmentation fault\n', { dialect: 'help' })).toThrow('no usage line and no options');
});

test('any mixture of lines gives a sound Spec or a refusal', () => {
  const lines = FAMILIES.flatMap(({ text }) => text.split('\n'));
  const line = fc.tuple(fc.constantFrom(...lines), fc.nat(200)).map(([whole, length]) => whole.slice(0, length));
  fc.assert(
    fc.property(fc.array(line, { maxLength: 25, size: 'max' }), (picked) => {
      let spec;
      try {
        spec = parseUsage(picked.join('\n'), { dialect: 'help' });
      } catch (error) {
        return void expect(error).toBeInstanceOf(UsageError);
      }
      expect(loadSpec(JSON.parse(JSON.stringify(spec))).dialect).toBe('help');
    }),
    runs(1500),
  );
});
