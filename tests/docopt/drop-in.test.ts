import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as ours from '../../src/index.js';
import { runs } from '../support/properties.js';

const theirs = createRequire(import.meta.url)('docopt');

const DOC = `
Sail.

Usage:
  sail go <place>... [--speed=<kn>] [-v...] [options]
  sail stop [--] <boat>
  sail --version

Options:
  -s, --speed=<kn>  How fast [type: int] [default: 10].
  --spare           Take a spare.
  -p PORT           From where.
  -v                Say more.
  -h, --help        Show this.
`;

const TEXTS = [
  DOC,
  'Usage: p [-h HOST] [<a>...]\n\nOptions:\n  -h, --host HOST  Where.\n  --speed=<kn>\n  --spare',
  'usage: p [-v] [--speed=<kn>] [--spare] <a> [<b>...]',
];
const WORDS =
  'go go stop a b - --speed --speed= --speed=x --sp --spa --spare=1 -s -s3 -p -v -vv -vh -h --he --version -x';

function outcome(library: typeof ours, doc: string, options: object) {
  try {
    return Object.entries(library.docopt(doc, { ...options, exit: false }));
  } catch (error) {
    const [isExit, isLanguage] = [error instanceof library.DocoptExit, error instanceof library.DocoptLanguageError];
    return { message: (error as Error).message, isExit, isLanguage };
  }
}

test('values, their order and errors are those of the npm package', () => {
  const options = fc.record({
    argv: fc.array(fc.constantFrom(...WORDS.split(' ')), { maxLength: 5 }),
    help: fc.boolean(),
    version: fc.constantFrom(undefined, '1.2'),
    options_first: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.constantFrom(...TEXTS), options, (doc, given) => {
      expect(outcome(ours, doc, given)).toEqual(outcome(theirs, doc, given));
    }),
    runs(2000),
  );
});

test.each([
  [DOC, 'go a -- -v'],
  [DOC, 'stop -- -v'],
  [DOC, 'go a -p --'],
  [DOC, '  go   a '],
  ['No usage.', ''],
  ['Usage: a\n\nUsage: b', ''],
])('case %#, %j, agrees with the npm package', (doc, argv) => {
  expect(outcome(ours, doc, { argv })).toEqual(outcome(theirs, doc, { argv }));
});

test('a broken text is a DocoptLanguageError that names the place', () => {
  expect(outcome(ours, 'Usage: p [a', { argv: [] })).toMatchObject({ isLanguage: true, message: /column 10/ });
});

test('an unknown setting is named', () => {
  expect(() => ours.docopt(DOC, { optionsFirst: true } as object)).toThrow('docopt: optionsFirst');
});

// Node before 20.19 cannot require an ES module, and the second switch makes a later one like that.
const SWITCHES = [[], ['--no-experimental-require-module']].filter(
  ([flag]) => !flag || process.allowedNodeEnvironmentFlags.has(flag),
);

describe.each(SWITCHES.map((flags) => ({ flags })))('from require, with $flags', ({ flags }) => {
  function run(name: string, args: string[]) {
    const script = `console.log(require('${name}').docopt(${JSON.stringify(DOC)}, { version: '1.2' }))`;
    const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, '-e', script, 'sail', ...args]);
    return { status, stdout: String(stdout), stderr: String(stderr) };
  }

  test.each(['go a', '--help', '--version', 'jump'])('%s prints and exits alike', (line) => {
    expect(run('cli-form', line.split(' '))).toEqual(run('docopt', line.split(' ')));
  });
});
