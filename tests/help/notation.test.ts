import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseNotation, type NotationBranches } from '../../src/help/notation.js';
import { loadSpec, parseArgv, parseUsage, toArgv, UsageError } from '../../src/index.js';
import { detectDialect } from '../../src/load/parse-usage.js';
import { takesValue } from '../../src/model/targets.js';
import { runs } from '../support/properties.js';

const PIECES = [
  ...'[](){}<>|,/=:#"$*+ '.split(''),
  ...[
    '  ',
    '...',
    '-',
    '--',
    '-a',
    '-abc',
    '--all',
    '--[no-]x',
    '-verbose',
    'add',
    'file',
    'FILE',
    '<x>',
    'k=',
    'options',
    'or',
    'COMMAND',
  ],
];
const noise = fc
  .array(fc.constantFrom(...PIECES, ' ', ' ', ' '), { maxLength: 24, size: 'max' })
  .map((all) => all.join(''));

const termsOf = (branches: NotationBranches): NotationBranches[number] =>
  branches.flat().flatMap((term) => [term, ...term.parts.flatMap((part) => termsOf(part.branches ?? []))]);

test('every text parses, and each term is where it says it is', () => {
  fc.assert(
    fc.property(fc.oneof(noise, fc.string()), (text) => {
      for (const term of termsOf(parseNotation(text))) expect(text.startsWith(term.text, term.offset)).toBe(true);
    }),
    runs(500),
  );
});

test('any notation in usage lines and rows gives a sound Spec or a UsageError', () => {
  fc.assert(
    fc.property(noise, noise, noise, fc.constantFrom('auto', 'help'), (first, second, row, dialect) => {
      const text = `Usage: p ${first}\n       p ${second}\n\nCommands:\n  add ${row}\n\nOptions:\n  -a${row}`;
      detectDialect(text);
      let spec;
      try {
        spec = parseUsage(text, { dialect });
      } catch (error) {
        return void expect(error).toBeInstanceOf(UsageError);
      }
      if (spec.dialect === 'help') expect(loadSpec(JSON.parse(JSON.stringify(spec)))).toEqual(spec);
    }),
    runs(600),
  );
});

const WORDS = ['alpha', 'bravo', 'carol', 'delta', 'echo', 'fern'];
const option = fc.record({
  isShort: fc.boolean(),
  value: fc.constantFrom('', ' VALUE', ' <some value>', ' value', ' {a,b}', '=<v>'),
});
const GAPS = ['    ', '\t', ' - ', ': ', '\n          '];

test('options are read the same from a usage line, from rows, and from both', () => {
  const table = fc.array(option, { minLength: 1, maxLength: WORDS.length });
  fc.assert(
    fc.property(table, fc.constantFrom('line', 'rows', 'both'), fc.constantFrom(...GAPS), (options, place, gap) => {
      const flags = options.map(({ isShort }, at) => (isShort ? `-${WORDS[at]?.[0]}` : `--${WORDS[at]}`));
      const written = options.map(({ value }, at) => `${flags[at]}${value}`);
      const line = place === 'rows' ? '[OPTIONS]' : written.map((one) => `[${one}]`).join(' ');
      const rows = place === 'line' ? [] : written.map((one) => `  ${one}${gap}Does what it says.`);
      const spec = parseUsage([`Usage: p ${line} infile`, ...rows].join('\n'));

      const read = spec.arguments.filter((argument) => argument.flags.length > 0);
      expect(read.map((one) => [one.dest, takesValue(one)])).toEqual(
        options.map(({ value }, at) => [flags[at], value !== '']),
      );
      const values = {
        ...Object.fromEntries(read.map((one) => [one.dest, takesValue(one) ? 'a' : true])),
        infile: 'f',
      };
      const result = toArgv(spec, values);
      expect(result.ok && parseArgv(spec, result.argv)).toMatchObject({ values: { ...values, '...': [] } });
    }),
    runs(200),
  );
});
