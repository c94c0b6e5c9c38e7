import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bestTimes } from './best-times.js';
import { BIN, report } from './measure.js';

const FILES = 2000;

/** @type {(count: number, line: (at: number) => string) => string} */
const lines = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join('');

/** @type {(id: number, options: number, uses: number) => string} */
const script = (id, options, uses) => `"""Tool ${id}.

Usage: tool${id} [options] <source> [<target>]

Options:
${lines(options, (at) => `  --option-${id}-${at}=<n>  Setting ${at} [default: ${at}].`)}"""
from docopt import docopt


${lines(uses, (at) => `def step${at}(args):\n    print(args["<source>"], args["--option-${id}-${at % options}"])\n\n`)}
def main():
    args = docopt(__doc__)
${lines(uses, (at) => `    step${at}(args)`)}`;

/** @type {(id: number) => string} */
const library = (id) =>
  lines(20, (at) => `def helper${id}_${at}(items):\n    return [item + ${at} for item in items]\n\n`);

const root = mkdtempSync(join(tmpdir(), 'cli-form-bench-'));

/** @type {(name: string, sources: string[]) => string} */
function project(name, sources) {
  mkdirSync(join(root, name));
  sources.forEach((source, at) => writeFileSync(join(root, name, `module${at}.py`), source));
  return name;
}

/** @type {(...args: string[]) => () => void} */
const bin =
  (...args) =>
  () => {
    const { status, stderr } = spawnSync(process.execPath, [BIN, ...args], { cwd: root, maxBuffer: 2 ** 30 });
    if (status !== 0) throw new Error(`cli-form ${args.join(' ')} failed: ${stderr.toString()}`);
  };

try {
  for (const every of [20, 1]) {
    const sources = Array.from({ length: FILES }, (_, id) => (id % every === 0 ? script(id, 8, 8) : library(id)));
    const folder = project(`every-${every}`, sources);
    const [lint = 0, migrate = 0] = await bestTimes([bin('lint', folder), bin('migrate', folder)], 2);
    report(`migrating ${FILES} files, ${FILES / every} of them scripts, against lint`, migrate / lint, { most: 3 });
  }
  for (const { name, small, large } of [
    { name: 'lines', small: script(0, 8, 800), large: script(0, 8, 3200) },
    { name: 'options', small: script(0, 750, 8), large: script(0, 3000, 8) },
  ]) {
    const works = [small, large].map((source, at) => bin('migrate', project(`${name}-${at}`, [source])));
    const [once = 0, fourfold = 0] = await bestTimes(works, 2);
    report(`migrating a script with four times the ${name}`, fourfold / once, { most: 5 });
  }
} finally {
  rmSync(root, { recursive: true });
}
