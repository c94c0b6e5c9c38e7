import { Action, ArgumentParser } from 'argparse';
import { describe, expect, test } from 'vitest';
import { fromArgparse, toArgparse } from '../../src/convert/index.js';
import { evaluate } from '../../src/form/evaluate.js';
import { stateOfArgv } from '../../src/form/fill.js';
import { loadSpec, parseArgv, parseUsage, toArgv } from '../../src/index.js';
import { generateCommandLines } from '../../src/argv/samples/generate.js';
import { namespaceOf, PARSERS, parserWith } from './parsers.js';

describe.each(Object.entries(PARSERS))('a parser with %s', (_, build) => {
  const spec = loadSpec(JSON.parse(JSON.stringify(fromArgparse(build()))));
  const lines = generateCommandLines(spec, { count: 200 }).map(({ argv }) => ({
    argv,
    values: namespaceOf(build(), argv),
  }));
  const accepted = lines.filter(({ values }) => values);

  test('loses nothing through JSON, and back to a parser', () => {
    expect(spec).toEqual(fromArgparse(build()));
    expect(fromArgparse(toArgparse(spec))).toEqual(spec);
  });

  test('is read as argparse reads it', () => {
    expect(Math.min(accepted.length, lines.length - accepted.length)).toBeGreaterThan(10);
    for (const { argv, values } of lines) {
      const result = parseArgv(spec, argv);
      expect(result.ok ? result.values : null, argv.join(' ')).toEqual(values);
      expect(namespaceOf(toArgparse(spec), argv), argv.join(' ')).toEqual(values);
    }
  });

  test('gets its values back from toArgv and from the form', () => {
    for (const { argv, values } of accepted) {
      const written = toArgv(spec, values);
      expect(written.ok && namespaceOf(build(), written.argv), argv.join(' ')).toEqual(values);
      const { result } = evaluate(spec, stateOfArgv(spec, argv).state);
      expect(result && namespaceOf(build(), result.argv), argv.join(' ')).toEqual(values);
    }
  });
});

test('a custom type or action stays a field, and is recorded as one', () => {
  class Shout extends Action {}
  const spec = fromArgparse(
    parserWith((p) => {
      p.add_argument('--at', {
        type: function moment(word: string) {
          return new Date(word);
        },
      });
      p.add_argument('--say', { action: Shout });
    }),
  );
  expect(spec.arguments.slice(1)).toMatchObject([{ customType: 'moment' }, { customAction: 'Shout' }]);
  expect(toArgv(spec, { at: 'noon', say: 'hi' })).toEqual({ ok: true, argv: ['--at=noon', '--say=hi'] });
});

test('a usage text becomes a live parser', () => {
  const parser = toArgparse(parseUsage('Usage: greet [--loud] <name>'));
  expect(namespaceOf(parser, ['--loud', 'Ada'])).toEqual({ loud: true, name: 'Ada' });
});

test.each([
  ['Usage: x', 'a string. For a usage text, use parseUsage().'],
  [{}, 'a plain object'],
  [new Map(), 'an instance of Map'],
  [new ArgumentParser().add_argument_group({ title: 'x' }), 'an argument group'],
  [null, 'null'],
])('what is no parser is refused by name: %#', (value, message) => {
  expect(() => fromArgparse(value as never)).toThrow(message);
});
