import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, runBin } from '../support/bin.js';
import { ruffFindings, runPython } from '../support/python.js';

const TOOL = '"""Grüßt.\n\nUsage: tool <name>\n"""\nfrom docopt import docopt\nprint(docopt(__doc__))\n';
const toPython = (cwd: string, ...args: string[]) => runBin(['convert', '--to', 'python', ...args], { cwd });

test('the script goes to standard output and the differences to standard error', () => {
  const cwd = folderWith({ 'tool.py': TOOL });
  expect(toPython(cwd, 'tool.py')).toEqual({
    status: 0,
    stdout: expect.stringContaining('def build_parser():'),
    stderr: expect.stringContaining('note: A refused command line now ends with exit status 2.'),
  });
  expect(runBin(['convert', '--to=python', '-'], { input: TOOL }).stdout).toBe(toPython(cwd, 'tool.py').stdout);
  expect(toPython(cwd, '--diff', 'tool.py').stdout).toMatch(/^--- tool.py\n[^]*\n-from docopt import docopt\n/);
  expect(readFileSync(join(cwd, 'tool.py'), 'utf8')).toBe(TOOL);
});

test('--write keeps the mode, the encoding and the line endings', () => {
  const cwd = folderWith({
    tool: Buffer.from(`#!/bin/python\n# coding: latin-1\n${TOOL}`.replaceAll('\n', '\r\n'), 'latin1'),
  });
  chmodSync(join(cwd, 'tool'), 0o750);
  expect(toPython(cwd, '--write', 'tool')).toMatchObject({ status: 0, stdout: '' });
  expect(statSync(join(cwd, 'tool')).mode & 0o777).toBe(0o750);
  expect(readFileSync(join(cwd, 'tool'), 'latin1')).not.toMatch(/[^\r]\n|Ã/);
  expect(runPython(['tool', '--help'], { cwd }).stdout).toContain('Grüßt.');
});

test('--strict fails on a difference, shows an example and changes nothing', () => {
  const source = TOOL.replace('<name>', '[--day=<d>]\n\nOptions:\n  --day=<d>  [type: date]');
  const cwd = folderWith({ 'tool.py': source, 'fine.py': TOOL });
  expect(toPython(cwd, '--strict', '--write', 'tool.py')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^tool.py:9: difference: .*--day/),
  });
  expect(readFileSync(join(cwd, 'tool.py'), 'utf8')).toBe(source);
  expect(toPython(cwd, '--strict', 'fine.py').status).toBe(0);
});

test('--check fails once a generated file is stale', () => {
  const cwd = folderWith({ 'tool.py': TOOL });
  const types = (...more: string[]) => runBin(['convert', '--to=types', '-o', 'args.ts', ...more, 'tool.py'], { cwd });
  expect([types('--check').status, types().status, types('--check').status]).toEqual([1, 0, 0]);
  writeFileSync(join(cwd, 'tool.py'), TOOL.replace('<name>', '<other>'));
  expect(types('--check')).toMatchObject({ status: 1, stderr: expect.stringContaining('args.ts is out of date') });
});

test.each(['python', 'typescript', 'javascript', 'types', 'docopt'])('--to %s takes a text or a spec file', (to) => {
  const cwd = folderWith({ 'usage.txt': 'Usage: tool <name>', 'spec.yaml': 'usage: "Usage: tool <name>"' });
  const [fromText, fromSpec] = ['usage.txt', 'spec.yaml'].map((name) => runBin(['convert', '--to', to, name], { cwd }));
  expect(fromText).toMatchObject({ status: 0, stdout: expect.stringContaining('<name>') });
  expect(fromSpec?.stdout).toBe(fromText?.stdout);
});

test.each([
  [['--write', 'usage.txt'], 'There is no script to replace'],
  [['-o', 'tool.py', 'tool.py'], 'would replace tool.py'],
  [['none.py'], 'none.py: There is no such file'],
  [['plain.py'], 'plain.py: There is no call of docopt()'],
  [['-o', 'x', '.'], 'converted in place'],
])('%j is refused', (args, message) => {
  const cwd = folderWith({ 'usage.txt': 'Usage: tool', 'tool.py': TOOL, 'plain.py': 'pass' });
  expect(toPython(cwd, ...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

describe('a git-style program', () => {
  const main = (pick: string) => `"""Usage: shop <command> [<args>...]"""
import importlib

from docopt import DocoptExit, docopt

from . import add, drop

args = docopt(__doc__, options_first=True)
argv = [args["<command>"], *args["<args>"]]
assert importlib and add and drop
try:
    ${pick}
except DocoptExit:
    print("refused")
`;
  const command = (name: string) =>
    `"""Usage: shop ${name} [-f] <item>"""\nimport docopt\n\ndef run(argv):\n    return docopt.docopt(__doc__, argv)\n`;
  const shop = (pick: string) => ({
    'shop/__init__.py': '',
    'shop/__main__.py': main(pick),
    'shop/add.py': command('add'),
    'shop/drop.py': command('drop'),
    'docopt.py': 'raise RuntimeError("docopt is gone")',
  });

  test.each([
    'print(add.run(argv))',
    'print(docopt(add.__doc__, argv=argv))',
    'module = importlib.import_module("shop." + argv[0])\n    print(docopt(module.__doc__, argv=argv))',
    'modules = {"add": add, "drop": drop}\n    print(docopt(modules[argv[0]].__doc__, argv=argv))',
  ])('converts as a whole, with one adapter: %j', (pick) => {
    const cwd = folderWith(shop(pick));
    expect(toPython(cwd, '--write', 'shop').status).toBe(0);
    const sources = readdirSync(join(cwd, 'shop')).map((name) => readFileSync(join(cwd, 'shop', name), 'utf8'));
    expect(sources.filter((source) => source.includes('def parse_like_docopt'))).toHaveLength(1);
    expect(sources.flatMap(ruffFindings)).toEqual([]);
    expect(runPython(['-m', 'shop', 'add', 'soap', '-f'], { cwd }).stdout).toMatch(/'add': True.*'<item>': 'soap'/);
    expect(runPython(['-m', 'shop', 'add'], { cwd }).stdout).toBe('refused\n');
  });

  test('changes all files or none', () => {
    const files = { ...shop('pass'), 'shop/odd.py': 'import docopt\ndocopt.docopt(input())' };
    const cwd = folderWith(files);
    expect(toPython(cwd, '--write', 'shop')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^cli-form: shop.odd.py:2: /),
    });
    for (const [name, source] of Object.entries(files)) expect(readFileSync(join(cwd, name), 'utf8')).toBe(source);
  });

  test('is not held up by a test that calls docopt, or by an ignored file', () => {
    const odd = 'import docopt\ndocopt.docopt(input())';
    const cwd = folderWith({ 'a.py': TOOL, 'test_a.py': odd, 'odd.py': odd });
    expect(toPython(cwd, '--ignore=odd.py', '.')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('note: test_a.py:2: '),
    });
  });

  test('of plain scripts shares an adapter too', () => {
    const cwd = folderWith({ 'a.py': TOOL, 'b.py': TOOL });
    expect(toPython(cwd, '.').stdout).toContain('--- /dev/null\n+++ argparse_adapter.py');
    toPython(cwd, '--write', '.');
    expect(runPython([join(cwd, 'b.py'), 'Ada']).stdout).toBe("{'<name>': 'Ada'}\n");
  });
});

test('a YAML file with too many values is refused before it is parsed', () => {
  const cwd = folderWith({ 'spec.yaml': `usage: x\nmore:\n${'- a\n'.repeat(300_000)}` });
  expect(toPython(cwd, 'spec.yaml')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('more than 200,000 values'),
  });
});
