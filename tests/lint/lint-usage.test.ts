import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixUsage, lintUsage, parseArgv, parseUsage, UsageError, type LintOptions } from '../../src/index.js';
import { generateCommandLines } from '../../src/argv/samples/generate.js';
import { runs } from '../support/properties.js';
import { anyUsage, FERRY, RESIZE } from '../testing/usages.js';

const MARKS = [...'[]()|<>-=.,:\n\t —\0', '...', '  ', '--', '[default: ', '[type: ', 'Usage:', '[options]', '\n\n'];

/** A valid text with a few random typos. */
const damagedUsage = fc
  .tuple(
    fc.constantFrom(FERRY, RESIZE),
    fc.array(fc.tuple(fc.nat(500), fc.nat(3), fc.constantFrom('', ...MARKS)), { maxLength: 6 }),
  )
  .map(([text, typos]) =>
    typos.reduce((damaged, [at, cut, mark]) => damaged.slice(0, at) + mark + damaged.slice(at + cut), text),
  );

test('in any dialect, a damaged text gives a Spec or a UsageError, and the linter says which', () => {
  fc.assert(
    fc.property(damagedUsage, fc.constantFrom('auto', 'docopt', 'docpie', 'help' as const), (text, dialect) => {
      const findings = lintUsage(text, { dialect, target: ['docopt', 'docopt-ng', 'npm-docopt'] });
      for (const { line, column } of findings) expect(Math.min(line, column)).toBeGreaterThan(0);
      try {
        parseUsage(text, { dialect });
      } catch (error) {
        expect(error).toBeInstanceOf(UsageError);
        expect(findings.map(({ severity }) => severity)).toContain('error');
      }
    }),
    runs(300),
  );
});

test.each([undefined, 7, {}])('linting %j gives an error instead of throwing', (text) => {
  expect(lintUsage(text as never)).toMatchObject([{ severity: 'error' }]);
});

test('fixes keep every command line of a readable text, with its values', () => {
  fc.assert(
    fc.property(anyUsage, (text) => {
      const [before, after] = [text, fixUsage(text, { dialect: 'docopt' }).text].map((one) =>
        parseUsage(one, { dialect: 'docopt' }),
      );
      for (const { argv } of generateCommandLines(before, { count: 10 })) {
        const [was, is] = [before, after].map((spec) => parseArgv(spec, argv));
        expect(is.ok && is.values).toEqual(was.ok && was.values);
      }
    }),
    runs(60),
  );
});

const HELP =
  'Usage: wrap [OPTION]... [FILE]...\n\n  -s, --spaces        break at spaces\n      --color[=WHEN]  mark the breaks\n';
const codes = (text: string, options?: LintOptions) => lintUsage(text, options).map(({ code }) => code);

test('a text is checked as docopt by default, and as a form reads it with the dialect auto', () => {
  expect(codes(HELP)).toEqual(codes(HELP, { dialect: 'docopt' }));
  expect(codes(HELP)).toContain('misspelt-shortcut');
  expect(codes(HELP, { dialect: 'auto' })).toEqual(['read-as-help']);
  expect(codes(HELP, { dialect: 'auto', rules: { 'read-as-help': 'off' } })).toEqual([]);
});

test.each([
  ['Usage: tool [\u2013loud]', 'typographic-dash', 'cleaned-character'],
  ['Usage: tool [--timeout <seconds>] <url>', 'detached-value', 'guessed'],
])('%j is %s for docopt, and %s for a form, which forgives it', (text, forDocopt, forForm) => {
  expect(codes(text)).toEqual([forDocopt]);
  expect(codes(text, { dialect: 'auto' })).toEqual([forForm]);
});

test.each([
  ['Usage: tool [OPTIONS <file>', 'unbalanced-brackets'],
  ['Usage: tool [--times = <n>]', 'spaced-equals'],

  ['Usage: tool [--lo\u00ADud]', 'cleaned-character'],
  ['Usage: tool &lt;file&gt;', 'cleaned-character'],
])('the mistake in %j is reported under one code, whether or not the dialect is detected', (text, code) => {
  for (const dialect of [undefined, 'auto'] as const)
    expect(new Set(codes(text, { dialect }))).toEqual(new Set([code]));
});
