// Runs the property tests for much longer than `npm test` does, with a new seed. Further arguments pick test files.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';

const { FUZZ_SEED = String(Date.now() % 1e9), FUZZ_SCALE = '50' } = process.env;
const wanted = process.argv.slice(2);
const files = globSync('tests/**/*.test.ts').filter(
  (file) =>
    /\bruns\(/.test(readFileSync(file, 'utf8')) && (wanted.length === 0 || wanted.some((word) => file.includes(word))),
);

console.log(`FUZZ_SEED=${FUZZ_SEED} FUZZ_SCALE=${FUZZ_SCALE}`);
const args = ['node_modules/vitest/vitest.mjs', 'run', '--project=node', ...files];
process.exitCode =
  spawnSync(process.execPath, args, { stdio: 'inherit', env: { ...process.env, FUZZ_SEED, FUZZ_SCALE } }).status ?? 1;
