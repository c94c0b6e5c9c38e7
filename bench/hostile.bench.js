// Long runs of one character or phrase, at each place of each kind of input. A pattern that backtracks shows here.
import { loadBuilt, report } from './measure.js';

const { lintUsage, parseArgv, parseUsage, UsageError } = /** @type {typeof import('../src/index.js')} */ (
  await loadBuilt()
);

const FILLERS = [
  ' ',
  '\n',
  '\n ',
  '\t',
  'a',
  'A',
  '-',
  '--a',
  '-a ',
  '[',
  '(',
  '<',
  '{a,',
  '.',
  '=',
  '|',
  '"',
  '\\',
  'a ',
  '[default: ',
  '0',
];
const PLACES = [
  '@\nUsage: p',
  'Usage: p @!',
  'Usage: p [options]\n@!',
  'Usage: p [options]\n\nOptions:\n  --a@!',
  'Usage: p [options]\n\nOptions:\n  --a=<b@!  Help.',
  'Usage: p [options]\n\nOptions:\n  --a=<b>  One of x, y or z@!',
  'Usage: p <a>\n\nExamples:\n  p @!',
];
const typed = parseUsage(
  'Usage: p [options]\n\n  --i=<v>  [type: float]\n  --u=<v>  [type: url]\n  --f=<v>  [accept: .a]',
);

/** @type {Record<string, (filler: string) => (() => unknown)[]>} */
const DOORS = {
  ...Object.fromEntries(
    /** @type {const} */ (['auto', 'docpie', 'help']).map((dialect) => [
      `reading as ${dialect}`,
      (/** @type {string} */ filler) =>
        PLACES.map((place) => () => parseUsage(place.replace('@', filler), { dialect })),
    ]),
  ),
  linting: (filler) => PLACES.map((place) => () => lintUsage(place.replace('@', filler), { target: 'docopt' })),
  matching: (filler) => ['', '--i=', '--u=', '--f='].map((start) => () => parseArgv(typed, [`${start}${filler}!`])),
};

for (const [door, worksFor] of Object.entries(DOORS)) {
  let worst = { time: 0, input: '' };
  for (const filler of FILLERS) {
    for (const [place, work] of worksFor(filler.repeat(100_000 / filler.length)).entries()) {
      const start = performance.now();
      try {
        work();
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
      }
      const time = performance.now() - start;
      if (time > worst.time) worst = { time, input: `${JSON.stringify(filler)} at place ${place}` };
    }
  }
  report(`${door}, 100 kB at worst (${worst.input})`, worst.time, { unit: ' ms', most: 3000 });
}
