// Compiles each grammar/*.ne to grammar/generated/*.ts.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';

const nearleyc = createRequire(import.meta.url).resolve('nearley/bin/nearleyc.js');

// A grammar that was removed must not leave its compiled file behind.
rmSync('grammar/generated', { recursive: true, force: true });
mkdirSync('grammar/generated', { recursive: true });
for (const file of readdirSync('grammar').filter((name) => name.endsWith('.ne'))) {
  const output = `grammar/generated/${file.replace(/\.ne$/, '.ts')}`;
  const { status, stderr } = spawnSync(process.execPath, [nearleyc, `grammar/${file}`, '-o', output], {
    encoding: 'utf8',
  });
  // nearleyc only warns of an undefined rule.
  if (status !== 0 || stderr) throw new Error(`grammar/${file} did not compile:\n${stderr}`);
}
