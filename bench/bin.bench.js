import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { bestTimes } from './best-times.js';
import { BIN, report } from './measure.js';
import { ORDINARY } from './samples.js';

const input = `"""${ORDINARY[1]?.usage}"""\nfrom docopt import docopt\n\nprint(docopt(__doc__))\n`;

/** @type {(...args: string[]) => () => unknown} */
const node =
  (...args) =>
  () =>
    execFileSync(process.execPath, args, { input, stdio: 'pipe' });

const [bare = 0, version = 0, convert = 0] = await bestTimes(
  [node('-e', '0'), node(BIN, '--version'), node(BIN, 'convert', '--to=python', '-')],
  10,
);
report('cli-form --version, against node -e 0', version / bare, { most: 2 });
report('converting a script, against node -e 0', convert / bare, { most: 10 });

/** @type {(path: string) => number} */
const gzipped = (path) => gzipSync(readFileSync(path)).length / 1000;
report('dist/cli-form.js, gzipped', gzipped('dist/cli-form.js'), { unit: ' kB', most: 120 });
report('dist/cli-form-all.js, gzipped', gzipped('dist/cli-form-all.js'), { unit: ' kB' });
