import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadSpec, parseArgv, parseUsage } from '../../src/index.js';
import { generateCommandLines } from '../../src/argv/samples/generate.js';
import { anyUsage, FERRY, RESIZE } from '../testing/usages.js';
import { runs } from '../support/properties.js';

const valuesOf = (spec, options?) =>
  generateCommandLines(spec, options)
    .filter(({ valid }) => valid)
    .map(({ argv }) => parseArgv(spec, argv).values);

const messagesOf = (spec, options?) =>
  generateCommandLines(spec, options)
    .filter(({ valid }) => !valid)
    .map(({ argv }) => parseArgv(spec, argv).errors[0].message)
    .join('\n');

describe('generateCommandLines', () => {
  const [ferry, resize] = [parseUsage(FERRY), parseUsage(RESIZE)];

  it('depends on the seed alone', () => {
    expect(generateCommandLines(ferry, { seed: 7 })).toEqual(generateCommandLines(parseUsage(FERRY), { seed: 7 }));
    expect(generateCommandLines(ferry, { seed: 7 })).not.toEqual(generateCommandLines(ferry, { seed: 8 }));
  });

  it('gives as many distinct lines as asked for, a third of them invalid', () => {
    const lines = generateCommandLines(ferry, { count: 90 });
    expect(new Set(lines.map(({ argv }) => JSON.stringify(argv))).size).toBe(90);
    expect(lines.filter(({ valid }) => !valid)).toHaveLength(30);
    expect(generateCommandLines(ferry, { count: 2 })).toHaveLength(2);
    expect(generateCommandLines(ferry, { count: 0 })).toEqual([]);
  });

  it('stops where a usage has no more lines', () => {
    const lines = generateCommandLines(parseUsage('Usage: tick'), { count: 1000 });
    expect(lines.filter(({ valid }) => valid)).toEqual([{ argv: [], valid: true }]);
    expect(lines).toContainEqual({ argv: ['surplus'], valid: false });
  });

  it.each([1, 2, 3])('covers every branch and option in its first lines, with seed %i', (seed) => {
    const all = valuesOf(ferry, { seed, count: 20 });
    for (const key of Object.keys(all[0])) {
      expect(new Set(all.map((values) => JSON.stringify(values[key]))).size, key).toBeGreaterThan(1);
    }
    expect(all.some((values) => values['<name>'].length > 1)).toBe(true);
    expect(all.some((values) => values['-v'] > 1)).toBe(true);
  });

  it('covers each of 300 options', () => {
    const names = Array.from({ length: 300 }, (_, at) => `--o${at}x`);
    const spec = parseUsage(`Usage: big [options]\n\nOptions:\n${names.map((name) => `  ${name}\n`).join('')}`);
    const all = valuesOf(spec);
    expect(names.filter((name) => !all.some((values) => values[name]))).toEqual([]);
  });

  it('covers each choice, extension and end of a range, and meets constraints', () => {
    const all = valuesOf(resize, { count: 20 });
    expect(new Set(all.map((values) => values['--fit']))).toEqual(new Set([null, 'cover', 'contain', 'fill']));
    expect(all.map((values) => values['--width'])).toEqual(expect.arrayContaining(['1', '4000']));
    expect(all.flatMap((values) => values['<image>'])).toEqual(expect.arrayContaining(['sample.png', 'sample.jpg']));
    expect(all.some((values) => values['--crop'])).toBe(true);
  });

  it('reaches an option that only applies with one value of another', () => {
    const spec = loadSpec({
      ...parseUsage('Usage: pack [--format=<f>] [--level=<n>]'),
      constraints: [{ kind: 'shown-if', id: '--level', when: { id: '--format', equals: ['zip'] } }],
    });
    expect(valuesOf(spec)).toContainEqual({ '--format': 'zip', '--level': expect.any(String) });
  });

  it('goes into subcommands that have a text of their own', () => {
    const spec = loadSpec({
      usage: 'Usage: vcs [--quiet] <command> [<args>...]',
      commands: { add: 'Usage: vcs add [--force] <path>', log: 'Usage: vcs log [--limit=<n>]' },
    });
    const all = valuesOf(spec);
    expect(all.some((values) => values['--force'])).toBe(true);
    expect(all.some((values) => values['--limit'])).toBe(true);
  });

  it('varies spelling and order', () => {
    const lines = generateCommandLines(ferry, { count: 600 })
      .filter(({ valid }) => valid)
      .map(({ argv }) => argv.join(' '))
      .join('\n');
    for (const form of [/--speed=\d/, /--speed \d/, /-s \d/, /-s\d/, /--spee?\b/, /-vv/, /^--draft route/m]) {
      expect(lines).toMatch(form);
    }
  });

  it('makes each kind of mistake', () => {
    const messages = messagesOf(ferry, { count: 300 }) + messagesOf(resize, { count: 300 });
    const kinds = [
      'Unknown option',
      'Unknown command',
      'is required',
      'Unexpected argument',
      'more often',
      'cannot be used with',
    ];
    for (const kind of [...kinds, 'takes no value', 'needs a value', 'must be one of', 'or less', 'only works']) {
      expect(messages).toContain(kind);
    }
  });

  it('labels every line as parseArgv judges it, for any usage', () => {
    fc.assert(
      fc.property(anyUsage, fc.integer(), (usage, seed) => {
        const spec = parseUsage(usage, { dialect: 'docopt' });
        const lines = generateCommandLines(spec, { seed, count: 15 });
        expect(lines.some(({ valid }) => valid)).toBe(true);
        for (const { argv, valid } of lines) expect(parseArgv(spec, argv).ok).toBe(valid);
      }),
      runs(100),
    );
  });

  it('names a wrong seed or count', () => {
    expect(() => generateCommandLines(ferry, { seed: 0.5 })).toThrow('seed must be a whole number');
    expect(() => generateCommandLines(ferry, { count: -1 })).toThrow('count must be a whole number');
  });
});
