// Runs each bench/*.bench.js in a process of its own, or those whose name holds one of the given words.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const wanted = process.argv.slice(2);
const files = readdirSync(new URL('.', import.meta.url)).filter(
  (name) => name.endsWith('.bench.js') && (wanted.length === 0 || wanted.some((word) => name.includes(word))),
);

for (const file of files) {
  console.log(`\n${file.replace('.bench.js', '')}`);
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(file, import.meta.url))], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
