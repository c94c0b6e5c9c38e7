import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromArgparse } from '../../src/convert/index.js';
import { parseArgv, toArgv } from '../../src/index.js';
import { runs } from '../support/properties.js';
import { runPython } from '../support/python.js';
import { namespaceOf, parserWith } from './parsers.js';

const SHAPES = [
  {},
  { nargs: '?' },
  { nargs: '*' },
  { nargs: '+' },
  { nargs: 2 },
  { type: 'int' },
  { choices: ['a', '1'] },
];
const FLAG_SHAPES = [
  { action: 'store_true' },
  { action: 'count' },
  { action: 'append' },
  { action: 'extend', nargs: '+' },
  { nargs: '?', const: 'c' },
];
const WORDS = 'a a b 1 2 -5 - -x -y -xy -x1 --size --si --size=2 --side --side= --'.split(' ');

const anyDeclarations = fc
  .tuple(fc.subarray(['-x', '-y', '--size', '--side', 'first', 'second']), fc.infiniteStream(fc.nat(999)))
  .map(([names, picks]) =>
    names.map((name) => {
      const shapes = name.startsWith('-') ? [...SHAPES, ...FLAG_SHAPES] : SHAPES;
      return [name, shapes[picks.next().value % shapes.length]] as [string, object];
    }),
  );
const anyJob = fc.tuple(anyDeclarations, fc.array(fc.constantFrom(...WORDS), { maxLength: 5 }));

const build = (declarations: [string, object][]) =>
  parserWith((parser) => declarations.forEach(([name, settings]) => parser.add_argument(name, { ...settings })));

test('any parser is read as the npm argparse reads it', () => {
  fc.assert(
    fc.property(anyJob, ([declarations, argv]) => {
      const result = parseArgv(fromArgparse(build(declarations)), argv);
      expect(result.ok ? result.values : null).toEqual(namespaceOf(build(declarations), argv));
    }),
    runs(600),
  );
});

const JUDGE = `
import argparse, json, sys
def read(declarations, argv):
    parser = argparse.ArgumentParser()
    for name, settings in declarations:
        parser.add_argument(name, **{key: int if key == "type" else value for key, value in settings.items()})
    try:
        return vars(parser.parse_args(argv))
    except SystemExit:
        return None
print(json.dumps([read(*job) for job in json.load(sys.stdin)]))
`;

/** Pythons differ on "--" as a value, and on a word like "-xy" among several values. No spelling mends either. */
const hasPortableSpelling = (value: unknown) =>
  !JSON.stringify(value).includes('"--"') &&
  !(Array.isArray(value) && value.length > 1 && value.some((word) => /^-\D/.test(word)));

test("what toArgv writes, this machine's Python reads back", () => {
  const jobs = fc.sample(anyJob, runs(600)).flatMap(([declarations, argv]) => {
    const spec = fromArgparse(build(declarations));
    const read = parseArgv(spec, argv);
    const written = read.ok ? toArgv(spec, read.values) : read;
    const isPortable = read.ok && Object.values(read.values).every(hasPortableSpelling);
    return isPortable && written.ok ? [{ declarations, argv: written.argv, values: read.values }] : [];
  });
  const input = JSON.stringify(jobs.map(({ declarations, argv }) => [declarations, argv]));
  const answers = JSON.parse(runPython(['-c', JUDGE], { input }).stdout);
  expect(jobs.length).toBeGreaterThan(30);
  for (const [at, job] of jobs.entries()) expect.soft(answers[at], JSON.stringify(job)).toEqual(job.values);
});
