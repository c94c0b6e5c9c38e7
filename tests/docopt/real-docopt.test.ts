import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseArgv, parseUsage, toArgv } from '../../src/index.js';
import { generateCommandLines } from '../../src/argv/samples/generate.js';
import { runs } from '../support/properties.js';
import { pythonWith, runPython } from '../support/python.js';
import { anyUsage } from '../testing/usages.js';

const JUDGE = `
import docopt, json, sys
def read(text, argv):
    try:
        return docopt.docopt(text, argv, False)
    except docopt.DocoptExit:
        return None
print(json.dumps([read(*job) for job in json.load(sys.stdin)]))
`;

const python = pythonWith('docopt');

/** docopt shares one value between the branches that it tries, so of a repeated option it gets only the presence right. */
const comparable = (values: object) =>
  Object.entries(values)
    .map(([key, value]) => [
      key,
      key.startsWith('-') && (Array.isArray(value) || typeof value === 'number')
        ? String(value) !== '' && value !== 0
        : value,
    ])
    .sort();

/** For the same reason it can give one word to two positionals, and is then no judge. */
const wordsIn = (values: object) =>
  Object.entries(values)
    .filter(([key]) => !key.startsWith('-'))
    .reduce(
      (sum, [, value]) => sum + (Array.isArray(value) ? value.length : typeof value === 'string' ? 1 : Number(value)),
      0,
    );

test.skipIf(!python)('we parse command lines as real docopt does, and it parses ours as we intend', () => {
  // docopt multiplies a long text's alternatives out, which takes minutes.
  const texts = fc.sample(anyUsage, runs(60)).filter((text) => text.split('|').length < 6);
  const jobs = texts.flatMap((text) => {
    const spec = parseUsage(text, { dialect: 'docopt' });
    return generateCommandLines(spec, { count: 20 }).flatMap(({ argv }) => {
      const read = parseArgv(spec, argv);
      const written = read.ok ? toArgv(spec, read.values) : read;
      const lines = [...(argv.includes('--') ? [] : [argv]), ...(written.ok ? [written.argv] : [])];
      return lines.map((line) => ({ text, line, isRead: read.ok, values: read.ok ? read.values : {} }));
    });
  });
  const input = JSON.stringify(jobs.map(({ text, line }) => [text, line]));
  const answers = JSON.parse(runPython(['-c', JUDGE], { python, input }).stdout);
  expect(answers.filter(Boolean).length).toBeGreaterThan(jobs.length / 3);
  for (const [at, { text, line, isRead, values }] of jobs.entries()) {
    const theirs = answers[at];
    if (theirs && !(isRead && wordsIn(theirs) > wordsIn(values)))
      expect.soft(comparable(values), `${text.split('Options')[0]}${line.join(' ')}`).toEqual(comparable(theirs));
  }
});
