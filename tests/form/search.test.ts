import { expect, test } from 'vitest';
import { evaluate } from '../../src/form/evaluate.js';
import { isolateFlags } from '../../src/form/hints.js';
import { searchNodes } from '../../src/form/search.js';
import { arrangeSections } from '../../src/form/sections.js';
import { EMPTY_STATE } from '../../src/form/state.js';
import { loadSpec, parseUsage } from '../../src/index.js';

const { nodes } = evaluate(
  parseUsage(`Usage: crate [options]

Options:
  --force-local         Treat a file name with a colon as local, whatever -f says.
  --profile=<name>      The résumé to use.
  -c, --create          Make a new crate.
  -C, --chdir=<dir>     Change to this folder first.
  -F, --files-from=<f>  Read names from here.
  -f, --file=<crate>    The crate.
`),
  EMPTY_STATE,
);

test.each([
  ['-f', ['--file']],
  ['-F', ['--files-from']],
  ['-c', ['--create']],
  ['-C', ['--chdir']],
  ['-cf', ['--create', '--file']],
  ['-C out -f', ['--chdir', '--file']],
  ['--file', ['--file', '--files-from', '--profile']],
  ['--file=a.crate', ['--file', '--files-from', '--profile']],
  ['--fo', ['--force-local']],
  ['FILE', ['--file', '--files-from', '--profile', '--force-local']],
  ['new crate', ['--create']],
  ['resume', ['--profile']],
  ['-z', []],
])('a search for %j finds %j, in that order', (query, dests) => {
  expect(searchNodes(nodes, query).map(({ target }) => target.dest)).toEqual(dests);
});

test('a group with a required field comes before the optional ones', () => {
  const spec = loadSpec({
    version: 1,
    groups: [{ id: 'files', title: 'Files' }],
    arguments: [{ flags: ['--quiet'] }, { dest: 'source', group: 'files' }],
  });
  const { sections } = arrangeSections(spec, evaluate(spec, EMPTY_STATE).nodes);
  expect(sections.map(({ title }) => title)).toEqual(['Files', '']);
});

test('flags are isolated inside right-to-left help only, and a hyphen after a letter is left alone', () => {
  expect(['כמו --dry-run או -20', 'ב-20', 'like --dry-run'].map(isolateFlags)).toEqual([
    'כמו \u2066--dry-run\u2069 או \u2066-20\u2069',
    'ב-20',
    'like --dry-run',
  ]);
});
