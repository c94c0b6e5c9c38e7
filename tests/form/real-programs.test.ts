// Forms made from the help of installed programs, whose commands are then run.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parseUsage } from '../../src/index.js';
import { isFurther, isPositional } from '../../src/model/targets.js';
import { Form } from './editing.js';

const FILES = {
  'notes/a.txt': 'pear\nplum -5\nfig\n',
  'notes/b.log': 'pear\n',
  'notes/c.tmp': 'fig\n',
  'top.txt': 'lime\n',
};
const cwd = mkdtempSync(join(tmpdir(), 'cli-form-programs-'));
const env = { PATH: process.env.PATH, LC_ALL: 'C', HOME: cwd, GIT_CONFIG_NOSYSTEM: '1' };

function run(program: string, argv: string[] | undefined) {
  if (!argv) throw new Error('The form gives no command.');
  const { status, stdout, stderr } = spawnSync(program, argv, { cwd, env, encoding: 'utf8', input: '' });
  expect(status, `${program} ${argv.join(' ')}\n${stderr}`).toBe(0);
  return stdout.split('\n').filter(Boolean);
}

function helpOf(program: string, ...argv: string[]) {
  const { stdout, stderr } = spawnSync(program, argv, { cwd, env, encoding: 'utf8' });
  return parseUsage(stdout || stderr);
}

const isGnu = (program: string) => /GNU/.test(spawnSync(program, ['--version'], { encoding: 'utf8' }).stdout ?? '');

/** The dests of the form's positionals, whatever this version of the program calls them. */
const positionalsOf = (form: Form) =>
  form.nodes.flatMap(({ kind, target }) =>
    kind === 'field' && isPositional(target) && !isFurther(target) ? (target.dest ?? []) : [],
  );

beforeAll(() => {
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
});
afterAll(() => rmSync(cwd, { recursive: true }));

describe.skipIf(!isGnu('grep'))('grep', () => {
  const form = (line?: string) => new Form(helpOf('grep', '--help'), line);

  test('takes several patterns in place of its first positional', () => {
    expect(run('grep', form().type('-e', 'pear').add('-e', 'fig').type('FILE', 'notes/a.txt').argv)).toEqual([
      'pear',
      'fig',
    ]);
  });

  test('takes a pattern that looks like an option, with a further option before it', () => {
    const filled = form().type('PATTERNS', '-5').type('FILE', 'notes/a.txt').type('...', '-n');
    expect(run('grep', filled.argv)).toEqual(['2:plum -5']);
  });

  test('keeps an option that its help does not list while the pattern is edited', () => {
    expect(run('grep', form('-1 plum notes/a.txt').type('PATTERNS', 'pear').argv)).toEqual(['pear', 'plum -5']);
  });
});

describe.skipIf(!isGnu('tar'))('tar', () => {
  const form = (line: string) => new Form(helpOf('tar', '--help'), line);

  test('leaves out each excluded pattern', () => {
    const filled = form('-cvf o.tar notes').type('--exclude', '*.log').add('--exclude', '*.tmp');
    expect(run('tar', filled.argv)).toEqual(['notes/', 'notes/a.txt']);
  });

  test('changes its directory between two files after one is edited', () => {
    expect(run('tar', form('-cvf o.tar top.txt -C notes a.txt').type('FILE', 'b.log', 1).argv)).toEqual([
      'top.txt',
      'b.log',
    ]);
  });

  test('takes another option beside flags without a dash', () => {
    expect(run('tar', form('cvf o.tar notes').type('--exclude', '[bc].*').argv)).toEqual(['notes/', 'notes/a.txt']);
  });
});

describe.skipIf(!isGnu('find'))('find', () => {
  const form = (line?: string) => new Form(helpOf('find', '--help'), line);

  test('gets its path first', () => {
    const [path = ''] = positionalsOf(form());
    expect(run('find', form().type('-name', '*.txt').type(path, 'notes').argv)).toEqual(['notes/a.txt']);
  });

  test('gets a further test before its action', () => {
    const filled = form('notes -mindepth 1').tick('-print').type('...', '!').add('...', '-name', '[ab].*');
    expect(run('find', filled.argv)).toEqual(['notes/c.tmp']);
  });

  test('keeps an expression while one of its tests is edited', () => {
    const edited = form('notes ( -name *.log -o -name *.tmp ) ! -type d').type('-name', 'a.*');
    expect(run('find', edited.argv).sort()).toEqual(['notes/a.txt', 'notes/c.tmp']);
  });
});

describe.skipIf(spawnSync('git', ['--version']).status !== 0)('git', () => {
  beforeAll(() => {
    run('git', ['init', '--quiet']);
    run('git', ['config', 'user.name', 'Test']);
    run('git', ['config', 'user.email', 'test@example.com']);
    run('git', ['add', 'top.txt']);
    run('git', ['commit', '--message=Start']);
  });

  test('adds without a path, and commits with two paragraphs', () => {
    const { argv } = new Form(helpOf('git', 'add', '-h')).tick('--all');
    run('git', argv && ['add', ...argv]);
    const filled = new Form(helpOf('git', 'commit', '-h'), '-m x').type('-m', '-Subject').add('-m', 'Body');
    run('git', filled.argv && ['commit', ...filled.argv]);
    expect(run('git', ['log', '-1', '--format=%B'])).toEqual(['-Subject', 'Body']);
  });

  test("gets a command's options after the command, and keeps the `--` before a path", () => {
    const filled = new Form(helpOf('git', 'log', '-h'), 'log --format=%s -- top.txt').tick('--source');
    expect(run('git', filled.argv)).toEqual(['Start']);
  });
});
