import { createRequire } from 'node:module';
import { ArgumentParser } from 'argparse';
import { bestTimes } from './best-times.js';
import { loadBuilt, report } from './measure.js';
import { LARGER, LONG_HELP, ORDINARY, SIZED } from './samples.js';

const { lintUsage, parseArgv, parseUsage } = /** @type {typeof import('../src/index.js')} */ (await loadBuilt());
const { fromArgparse } = /** @type {typeof import('../src/convert/index.js')} */ (await loadBuilt('argparse'));
/** @type {{ docopt: (usage: string, options: object) => unknown }} */
const { docopt } = createRequire(import.meta.url)('docopt');

/**
 * Each pass has its own texts, so that no cache could answer.
 * @param {string} name
 * @param {{ usage: string, argv: string[] }[]} samples
 * @param {{ most?: number }} [bound]
 * @returns {Promise<void>}
 */
async function againstDocopt(name, samples, bound) {
  const jobs = Array.from({ length: 60 }, () => samples.map((job) => ({ ...job, spec: parseUsage(job.usage) }))).flat();
  if (!jobs.every(({ spec, argv }) => parseArgv(spec, argv).ok)) throw new Error('A sample command line is refused.');
  /** @type {(work: (job: (typeof jobs)[number]) => unknown) => (pass: number) => void} */
  const forAll = (work) => (pass) => jobs.forEach((job) => work({ ...job, usage: job.usage + '\n'.repeat(pass) }));
  const [peer = 0, both = 0, match = 0, read = 0, lint = 0, named = 0] = await bestTimes([
    forAll(({ usage, argv }) => docopt(usage, { argv, exit: false })),
    forAll(({ usage, argv }) => parseArgv(parseUsage(usage), argv)),
    forAll(({ spec, argv }) => parseArgv(spec, argv)),
    forAll(({ usage }) => parseUsage(usage)),
    forAll(({ usage }) => lintUsage(usage)),
    forAll(({ usage, argv }) => parseArgv(parseUsage(usage, { dialect: 'docopt' }), argv)),
  ]);
  report(`${name}: read and match, against npm docopt`, both / peer, bound);
  report('  the same with the dialect given, so not detected', named / peer, bound);
  report('  match with a Spec at hand, against the same', match / peer, { most: 0.1 });
  report('  lint, against reading', lint / read, { most: 10 });
}

// docopt is slow only where it expands many alternatives, and an ordinary text has few.
await againstDocopt('ordinary texts', ORDINARY, { most: 0.8 });
await againstDocopt('12 commands', [LARGER], { most: 0.5 });

const docoptRows = Math.round((100 * LONG_HELP.length) / SIZED.options(100).length);
const sameSize = SIZED.options(docoptRows);
const [helpTime = 0, docoptTime = 0] = await bestTimes([() => parseUsage(LONG_HELP), () => parseUsage(sameSize)]);
report('reading a long help text, against a docopt text of its size', helpTime / docoptTime, { most: 5 });

const parser = new ArgumentParser({ prog: 'p' });
for (let at = 0; at < 20; at++) parser.add_argument(`--opt${at}x`);
parser.add_argument('files', { nargs: '+' });
const [parserSpec, words] = [fromArgparse(parser), ['--opt3x=a', '--opt12x', 'b', 'one', 'two']];
const [theirs = 0, ours = 0] = await bestTimes([
  () => Array.from({ length: 300 }, () => parser.parse_args(words)),
  () => Array.from({ length: 300 }, () => parseArgv(parserSpec, words)),
]);
report('match, against npm argparse', ours / theirs);

/**
 * @param {string} name
 * @param {(size: number) => () => unknown} prepare
 * @returns {Promise<void>}
 */
async function growth(name, prepare) {
  const [small, large] = [prepare(200), prepare(2000)];
  // Ten small runs make as much garbage as one large one.
  const [tenSmall = 0, oneLarge = 0] = await bestTimes([() => Array.from({ length: 10 }, small), large], 10);
  report(`${name}, at ten times the size`, (10 * oneLarge) / tenSmall, { most: 15 });
}

for (const [kind, make] of Object.entries(SIZED)) {
  await growth(`reading ${kind}`, (size) => parseUsage.bind(null, make(size), {}));
}
await growth('linting options', (size) => lintUsage.bind(null, SIZED.options(size), {}));
await growth('matching words', (size) =>
  parseArgv.bind(null, parseUsage('Usage: cp <a>... <b>'), Array(size * 10).fill('x')),
);
