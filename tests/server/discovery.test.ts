import { once } from 'node:events';
import { chmodSync, existsSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type { Spec } from '../../src/index.js';
import { folderWith, runBin } from '../support/bin.js';
import { PYTHON, pythonWith, runPython } from '../support/python.js';
import { valuesOf, WORK } from './probe.js';
import { argparseScript } from './support.js';

function specOf(files: Record<string, string>, ...words: string[]): Spec {
  const cwd = folderWith(files);
  const { stdout, stderr } = runBin(['spec', '--run', ...words], { cwd });
  expect([stderr, existsSync(join(cwd, 'worked'))]).toEqual(['', false]);
  return JSON.parse(stdout);
}

test('argparse is read exactly, and the work does not run', () => {
  const script = `import argparse, pathlib
def percent(word) -> int: ...
parser = argparse.ArgumentParser()
parser.add_argument("--version", action="version", version="%(prog)s 2.0")
parser.add_argument("--level", type=percent)
add = parser.add_subparsers(dest="a").add_parser("stock").add_subparsers(dest="b").add_parser("add", aliases=["new"])
add.add_argument("to", type=argparse.FileType("w"))
add.add_argument("--from", type=pathlib.Path)
try:
    parser.parse_args()
except BaseException:
    pass
${WORK}`;
  const spec = specOf({ 'tool.py': script }, PYTHON, 'tool.py');
  expect(spec).toMatchObject({ programVersion: '2.0', layout: { title: 'tool.py' } });
  expect(spec.arguments.at(-1)).toMatchObject({ customType: 'percent' });
  expect(spec.commands[0]?.commands?.[0]?.arguments?.slice(1)).toMatchObject([{ type: 'output' }, { dest: 'from' }]);
  expect(valuesOf(spec, 'stock new x')).toMatchObject({ a: 'stock', b: 'new', to: 'x' });
});

test.for([
  [
    'optparse',
    'p = optparse.OptionParser()\np.add_option("-n", "--count", type="int", default=1)\np.parse_args()',
    '-n 3 a',
    { count: 3 },
  ],
  ['docopt', 'docopt.docopt("Usage: t go [-v] <to>")', 'go -v x', { go: true, '-v': true, '<to>': 'x' }],
  [
    'click',
    `@click.group()
def cli(): ...
@cli.command()
@click.option("--size", type=click.IntRange(1, 9), default=2)
@click.option("--shout/--no-shout")
@click.argument("names", nargs=-1)
def greet(size, shout, names): ...
cli()`,
    'greet --size 3 --shout a b',
    { size: 3, shout: true, names: ['a', 'b'] },
  ],
  ['typer', 'def main(name: str, count: int = 1): ...\ntyper.run(main)', 'Ada --count 2', { name: 'Ada', count: 2 }],
] as const)('%s is read from its own parser', ([library, body, line, values], { skip }) => {
  const python = pythonWith(library) ?? skip(`No Python has ${library}.`);
  const spec = specOf({ 'tool.py': `import ${library}\n${body}\n${WORK}` }, python, 'tool.py');
  expect(valuesOf(spec, line)).toMatchObject(values);
});

test('a module and a console script are read in their own venv', () => {
  const cwd = folderWith();
  runPython(['-m', 'venv', '--without-pip', 'my env'], { cwd });
  const python = join(cwd, 'my env/bin/python');
  const site = runPython(['-c', 'import site; print(site.getsitepackages()[0])'], { python }).stdout.trim();
  const script = join(cwd, 'my env/bin/mine');
  const write = 'import sys; open(sys.argv[1], "w").write(sys.stdin.read())';
  runPython(['-c', write, join(site, 'mine.py')], {
    input: `def main():\n${argparseScript(WORK, '"--mine"').replace(/^/gm, '  ')}\nif __name__ == "__main__": main()`,
  });
  runPython(['-c', write, script], {
    input: `#!/bin/sh\n'''exec' "${python}" "$0" "$@"\n' '''\nimport sys\nfrom mine import main\nsys.exit(main())`,
  });
  chmodSync(script, 0o755);
  for (const words of [[python, '-m', 'mine'], [script]]) {
    expect(specOf({}, ...words)).toMatchObject({ dialect: 'argparse', arguments: [{}, { dest: 'mine' }] });
  }
});

test.each([
  [['no-such-program'], {}, /"no-such-program" cannot be found/],
  [['python9', 'tool.py'], { 'tool.py': '' }, /"python9" cannot be found/],
  [[PYTHON, 'gone.py'], {}, /gone\.py/],
  [
    [PYTHON, 'tool.py'],
    { 'tool.py': `import not_installed\n${argparseScript('')}` },
    /no module "not_installed". Install it/,
  ],
  [[PYTHON, 'tool.py'], { 'tool.py': `exit()\n${argparseScript('')}` }, /never parsed its arguments[^]*--spec/],
])('serving %j fails with the cause and the next step: %#', (words, files, message) => {
  const cwd = folderWith(files);
  expect(runBin(['serve', '--no-open', ...words], { cwd })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(join(cwd, 'worked'))).toBe(false);
});

test('with --yes, a script that names no parser is asked for its help', () => {
  const spec = specOf(
    { 'tool.py': 'import sys\nif sys.argv[1:]: print("Usage: tool [--fast] <file>")' },
    '--yes',
    PYTHON,
    'tool.py',
  );
  expect(valuesOf(spec, '--fast a')).toMatchObject({ '--fast': true });
});

test('the error for a port that is in use names the port', async () => {
  const taker = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void taker.close());
  await once(taker, 'listening');
  const { port } = taker.address() as AddressInfo;
  const cwd = folderWith({ 'tool.py': argparseScript('') });
  expect(runBin(['serve', '--no-open', `--port=${port}`, PYTHON, 'tool.py'], { cwd }).stderr).toContain(
    `Port ${port} is taken`,
  );
});

test.for([
  ['[INPUTFILE]', 'INPUTFILE'],
  ['<file> [<file>...]', 'file'],
  ['SOURCE TARGET', undefined],
])('the positionals of optparse in "%s" have the placeholder %s', ([words, metavar]) => {
  const script = `import optparse\noptparse.OptionParser("%prog [options] ${words}").parse_args()\n${WORK}`;
  const { arguments: all } = specOf({ 'tool.py': script }, PYTHON, 'tool.py');
  expect(all.filter(({ dest }) => dest === 'args').map((argument) => argument.metavar)).toEqual([metavar]);
});
