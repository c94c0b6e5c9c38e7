import { createRequire } from 'node:module';
import { ArgumentParser } from 'argparse';
import { bestTimes } from './best-times.js';
import { loadBuilt, report } from './measure.js';
import { SIZED, USUAL } from './samples.js';

const { lintUsage, parseArgv, parseUsage } = /** @type {typeof import('../src/index.js')} */ (await loadBuilt());
const { fromArgparse } = /** @type {typeof import('../src/argparse-bridge/index.js')} */ (await loadBuilt('argparse'));
/** @type {{ docopt: (usage: string, options: object) => unknown }} */
const { docopt } = createRequire(import.meta.url)('docopt');

const jobs = Array.from({ length: 100 }, () => USUAL.map((job) => ({ ...job, spec: parseUsage(job.usage) }))).flat();

/**
 * Does the work for each job. Each pass has its own texts, so that no cache could answer.
 * @param {(job: (typeof jobs)[number]) => unknown} work
 * @returns {(pass: number) => void}
 */
const forAll = (work) => (pass) => jobs.forEach((job) => work({ ...job, usage: job.usage + '\n'.repeat(pass) }));

if (!jobs.every(({ spec, argv }) => parseArgv(spec, argv).ok)) throw new Error('A sample command line is refused.');
const [peer = 0, both = 0, match = 0, read = 0, lint = 0] = await bestTimes([
  forAll(({ usage, argv }) => docopt(usage, { argv, exit: false })),
  forAll(({ usage, argv }) => parseArgv(parseUsage(usage), argv)),
  forAll(({ spec, argv }) => parseArgv(spec, argv)),
  forAll(({ usage }) => parseUsage(usage)),
  forAll(({ usage }) => lintUsage(usage)),
]);
report('read and match, against npm docopt', both / peer, { most: 0.5 });
report('match with a Spec at hand, against npm docopt', match / peer, { most: 0.1 });
report('lint, against reading', lint / read, { most: 10 });

const parser = new ArgumentParser({ prog: 'p' });
for (let at = 0; at < 20; at++) parser.add_argument(`--opt${at}x`);
parser.add_argument('files', { nargs: '+' });
const [parserSpec, words] = [fromArgparse(parser), ['--opt3x=a', '--opt12x', 'b', 'one', 'two']];
const [theirs = 0, ours = 0] = await bestTimes([
  forAll(() => parser.parse_args(words)),
  forAll(() => parseArgv(parserSpec, words)),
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
