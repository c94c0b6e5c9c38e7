import { expect, test } from 'vitest';
import { parseArgv, parseUsage } from '../../src/index.js';
import { FERRY, RESIZE } from '../testing/usages.js';

test.each([
  [FERRY, 'route r sail a b --sped=1', 'Unknown option --sped. Did you mean --speed?', undefined],
  [FERRY, 'route r sail a b --speed', '--speed needs a value', '--speed'],
  [FERRY, 'route r sail a', '<to> is required', '<to>'],
  [FERRY, 'buoy set 1 --moored --adrift', 'cannot be used with', expect.stringMatching(/^--/)],
  [FERRY, 'buoy set 1 2', 'Unexpected argument "2"', undefined],
  [FERRY, 'bouy set 1', 'Did you mean buoy?', undefined],
  [RESIZE, 'a.png -w wide', 'must be a whole number', '--width'],
  [RESIZE, 'a.png -w 4001', 'must be 4000 or less', '--width'],
  [RESIZE, 'a.gif', 'ends in .png', '<image>'],
  [RESIZE, 'a.png --fit=tile', 'one of cover, contain, fill', '--fit'],
  [RESIZE, 'a.png --crop', 'only works together with --fit', '--crop'],
  [RESIZE, 'a.png --crop --fit=fill --pad', 'cannot be used with', '--crop'],
  [RESIZE, 'a.png --day=2031-02-30', 'must be a date', '--day'],
])('case %# is refused with its cause', (text, line, message, dest) => {
  const result = parseArgv(parseUsage(text), line.split(' '));
  expect(!result.ok && result.errors[0]).toEqual({ message: expect.stringContaining(message), dest });
});

test('the chosen commands come with the values', () => {
  expect(parseArgv(parseUsage(FERRY), ['buoy', 'lift', '1'])).toMatchObject({ commands: ['buoy', 'lift'] });
});

test('many alternatives are not tried in every combination', () => {
  const pairs = Array.from({ length: 200 }, (_, at) => `(--a${at}x | --b${at}x)`);
  const argv = pairs.map((_, at) => `--b${at}x`).reverse();
  expect(parseArgv(parseUsage(`Usage: p ${pairs.join(' ')}`), argv).ok).toBe(true);
});

test('too many words are refused by the limit', () => {
  const result = parseArgv(parseUsage('Usage: p <x>...'), Array(100_001).fill('a'));
  expect(result).toMatchObject({ errors: [{ message: expect.stringContaining('limit') }] });
});
