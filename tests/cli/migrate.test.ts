import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, watch } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, folderWith, runBin } from '../support/bin.js';

const toolWith = (usage: string) =>
  `"""Usage: ${usage}\n"""\nfrom docopt import docopt\n\nprint(docopt(__doc__)["<name>"])`;
const TOOL = toolWith('tool [-q] <name>');
const PROJECT = { 'src/tool.py': TOOL, 'requirements.txt': 'docopt\nrequests\n', 'setup.cfg': '' };
const migrate = (cwd: string, ...args: string[]) => runBin(['migrate', ...args], { cwd });
const contents = (cwd: string) => Object.keys(PROJECT).map((name) => readFileSync(join(cwd, name), 'utf8'));

test('the diff applies with git, and gives what --write gives', () => {
  const [patched = '', written = ''] = [PROJECT, PROJECT].map((files) => folderWith(files));
  const { status, stdout, stderr } = migrate(patched, '.');
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/^docopt is replaced by argparse: 1 parser, 2 files changed/),
  ]);
  expect(contents(patched)).toEqual(Object.values(PROJECT));
  expect(spawnSync('git', ['apply'], { cwd: patched, input: stdout }).status).toBe(0);
  expect(migrate(written, '--write', '--strict', '.')).toMatchObject({ status: 0, stdout: '' });
  expect(contents(written)).toEqual(contents(patched));
  expect(contents(written)).toEqual([expect.stringContaining('print(parse_args().name)'), 'requests\n', '']);
});

test('files outside the given paths are named and not changed', () => {
  const { stdout, stderr } = migrate(folderWith(PROJECT), 'src/tool.py');
  expect(stdout).not.toContain('requirements.txt');
  expect(stderr).toContain('requirements.txt:1: docopt can now be removed here');
});

test('--strict fails on a command that worked, shows it and writes nothing', () => {
  const files = { ...PROJECT, 'src/tool.py': toolWith('tool add [-f] <name> | drop <name>') };
  const cwd = folderWith(files);
  expect(migrate(cwd, '--strict', '--write', '.')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Commands that worked and now differ:\n- src\/tool.py:5: `tool (?:-f add|add)/),
  });
  expect(contents(cwd)).toEqual(Object.values(files));
});

test('--ignore leaves a folder out, and nothing to migrate is an error', () => {
  expect(migrate(folderWith(PROJECT), '--ignore=src', '.')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('There is no call of docopt()'),
  });
});

test.skipIf(process.platform === 'win32')(
  'Ctrl-C while writing changes all files or none, and leaves nothing behind',
  async () => {
    const files = Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`tool${at}.py`, TOOL]));
    const cwd = folderWith(files);
    const child = spawn(process.execPath, [BIN, 'migrate', '--write', '.'], { cwd, stdio: 'ignore' });
    const watcher = watch(cwd, () => {
      watcher.close();
      child.kill('SIGINT');
    });
    await once(child, 'exit');
    watcher.close();
    expect(readdirSync(cwd).sort()).toEqual(Object.keys(files).sort());
    expect(new Set(readdirSync(cwd).map((name) => readFileSync(join(cwd, name), 'utf8'))).size).toBe(1);
  },
);
