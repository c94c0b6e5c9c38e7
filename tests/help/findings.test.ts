import { describe, expect, test } from 'vitest';
import { parseArgv, parseUsage } from '../../src/index.js';
import { detectDialect, readUsage } from '../../src/load/parse-usage.js';
import { folderWith, runBin } from '../support/bin.js';

const findingsOf = (text: string) =>
  readUsage(text).warnings.map(({ line, column, severity, code }) => `${line}:${column} ${severity} ${code}`);

test.each([
  ['Usage: p [--loud] <name>', []],
  ['Usage: p [-i keyfile] host', ['1:14 info read-as-help']],
  ['Usage: p [--wait <secs>] <url>', ['1:18 info guessed']],
  ['Usage: p [OPTIONS] -o out\n  -v  more', ['2:3 info read-as-help', '1:20 info guessed']],
  ['Usage: p [-force]', ['1:11 info read-as-help', '1:11 warning guessed']],
  ['Usage: p [OPTION]\n  -NUM  that many lines', ['2:3 info read-as-help', '2:3 warning not-understood']],
  ['Usage: p SOURCE [/S]', ['1:18 info read-as-help', '1:18 warning not-understood']],
  ['Usage: p a <x>\nUsage: p b', ['2:1 info read-as-help', '2:1 warning second-usage']],
])('the author is told what was guessed, and where: %j', (text, findings) => {
  expect(findingsOf(text)).toEqual(findings);
});

describe('a docopt text', () => {
  test.each([
    ['Usage: p [OPTIONS <file>', 'never closed'],
    ['Usage: p [--times = <n>]', 'Remove the spaces around "="'],
    ['Usage: p [--size=<n>]\n\nOptions:\n  --size  How large.', 'has a value here'],
    ['Usage: [options] <file>', 'name of the program'],
  ])('with a slip stays an error: %j', (text, message) => {
    expect(detectDialect(text)).toBe('docopt');
    expect(() => parseUsage(text)).toThrow(message);
  });

  test.each([
    'Usage: p add <file>\n       p files [--all]',
    'Usage: p run_tests <folder>',
    'Usage: p (input | output) <n>',
    'Usage: p remote [-v | --verbose]',
    'Usage: p (start | stop) [-hvq]',
    'Usage:\n  p      volume list <id>\n  p      volume drop <id>',
    'Usage: p [options] <command> [<args>...]\n\nCommands:\n  add  Add.',
  ])('stays docopt: %j', (text) => expect(parseUsage(text).dialect).toBe('docopt'));

  test('keeps its keys where a flag may have a value', () => {
    const spec = parseUsage('Usage: p [--wait <secs>] <url>');
    expect(parseArgv(spec, ['--wait', '5', 'u'])).toMatchObject({
      values: { '--wait': true, '<secs>': '5', '<url>': 'u' },
    });
  });
});

describe('damaged characters', () => {
  const idsOf = (text: string) => parseUsage(text).arguments.map(({ id }) => id);

  test.each([
    ['[–loud]', '--loud'],
    ['[—loud]', '--loud'],
    ['[–v]', '-v'],
    ['[−−loud]', '--loud'],
    ['[\u2010\u2010dry\u2011run]', '--dry-run'],
    ['[--ver\u00ADbose]', '--verbose'],
    ['[\u200B--loud]', '--loud'],
    ['[--ﬁx]', '--fix'],
    ['&lt;name&gt;', '<name>'],
  ])('%j is read as %s, with a warning', (written, id) => {
    expect(idsOf(`Usage: p ${written}`)).toEqual([id]);
    expect(readUsage(`Usage: p ${written}`).warnings[0]).toMatchObject({ code: 'cleaned-character', line: 1, fix: {} });
  });

  test('prose keeps its dashes, its emoji and its entities', () => {
    const description = 'Greets – warmly—or not, 1–2 times. 👩\u200D💻 Writes &lt; as it is.';
    expect(readUsage(`${description}\n\nUsage: p <name>`)).toMatchObject({ spec: { description }, warnings: [] });
  });

  test('docopt sees them as the program would, if it is asked for', () => {
    expect(parseUsage('Usage: p [–loud]', { dialect: 'docopt' }).commands).toMatchObject([{ name: '–loud' }]);
  });
});

test('a text with no command line gets a message that shows one', () => {
  expect(() => parseUsage('Hello, this is only a sentence.')).toThrow('"Usage: greet [--loud] <name>"');
});

test('spec writes the findings to standard error', () => {
  const cwd = folderWith({ 'p.txt': 'Usage: p [OPTION]\n  -NUM  that many lines' });
  const { status, stderr } = runBin(['spec', 'p.txt'], { cwd });
  expect(status).toBe(0);
  expect(stderr).toMatch(/^p.txt:2:3: info: This was read as a help text.*\np.txt:2:3: warning: "-NUM"/);
});
