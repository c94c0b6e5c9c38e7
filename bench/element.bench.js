import { chromium } from 'playwright';
import { build } from 'vite';
import { findBrowser } from '../scripts/find-browser.js';
import { report } from './measure.js';

const built = await build({
  configFile: false,
  logLevel: 'error',
  define: { 'process.env.NODE_ENV': '"production"' },
  build: { write: false, lib: { entry: 'bench/forms.js', name: 'forms', formats: ['iife'] } },
});
const [bundle] = [built].flat().flatMap((result) => ('output' in result ? result.output[0].code : []));

const browser = await chromium.launch({ executablePath: findBrowser() });
const page = await browser.newPage();
await page.addScriptTag({ path: 'dist/cli-form-all.js' });
await page.addScriptTag({ content: bundle });

const devtools = await page.context().newCDPSession(page);
/** @type {(count: number) => Promise<number>} */
async function heapAfter(count) {
  await page.evaluate(`forms.mountAndRemove(${count})`);
  for (let round = 0; round < 3; round++) await devtools.send('HeapProfiler.collectGarbage');
  return (await devtools.send('Runtime.getHeapUsage')).usedSize;
}
// The first forms warm the compiler up.
const before = await heapAfter(1000);
report('memory left by 1,000 forms that were removed', ((await heapAfter(1000)) - before) / 1000, {
  unit: ' kB',
  most: 100,
});

/** @type {Record<string, number[]>} */
const { bare = [], rjsf = [], folded = [], unfolded = [] } = await page.evaluate('forms.measureAll()');
for (const [at, { name, most }] of [
  { name: 'first render of 200 fields', most: 2.5 },
  { name: 'keystroke among 1,000 fields', most: 4 },
].entries()) {
  /** @type {(ours: number[], peer: number[]) => number} */
  const ratio = (ours, peer) => (ours[at] ?? NaN) / (peer[at] ?? NaN);
  report(`${name}, against bare DOM`, ratio(folded, bare), { most });
  report('  with no group folded', ratio(unfolded, bare), { most });
  report('  with no group folded, against react-jsonschema-form', ratio(unfolded, rjsf));
}
await browser.close();
