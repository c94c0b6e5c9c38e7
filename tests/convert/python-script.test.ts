import { expect, test } from 'vitest';
import { convertScript } from '../../src/convert/index.js';
import { folderWith } from '../support/bin.js';
import { ruffFindings, runPython } from '../support/python.js';

const USAGE = `Usage: tool [--speed=<kn>] [-q] <name>

Options:
  --speed=<kn>  How fast [default: 10].
`;

const convert = (source: string, namespace = false) => convertScript(source, { language: 'python', namespace });

/** Runs the converted script where importing docopt fails. */
function run(source: string, argv: string, namespace = false) {
  const { code } = convert(source, namespace);
  const before = ruffFindings(source);
  expect(ruffFindings(code).filter((finding) => !before.includes(finding))).toEqual([]);
  const cwd = folderWith({ 'tool.py': code, 'docopt.py': 'raise RuntimeError("docopt is gone")' });
  return runPython(['tool.py', ...argv.split(' ').filter(Boolean)], { cwd });
}

test.each([
  ['from docopt import docopt', 'docopt(__doc__)'],
  ['from docopt import docopt as read', 'read(doc=__doc__)'],
  ['import docopt', 'docopt.docopt(__doc__)'],
  ['import os, docopt as d', 'd.docopt(__doc__) if os else None'],
  ['from docopt import *', 'docopt(__doc__, None, True)'],
  ['from docopt import (\n    docopt,\n)', 'docopt(\n    __doc__,\n)'],
  ['try:\n    from docopt import docopt\nexcept ImportError:\n    exit("Install docopt.")', 'docopt(__doc__)'],
  ['def load():\n    from docopt import docopt\n    return docopt(__doc__)', 'load()'],
  ['from __future__ import annotations\nfrom docopt import docopt', 'docopt(__doc__)'],
  ['from docopt import docopt\nTEXT = __doc__.strip()', 'docopt(TEXT)'],
  ['from docopt import docopt\nparse_args = build_parser = parse_like_docopt = 1', 'docopt(__doc__)'],
])('%j with %j', (head, call) => {
  expect(run(`"""${USAGE}"""\n${head}\n\nprint(${call})\n`, 'Ada -q').stdout).toMatch(
    /^(?=.*'--speed': '10')(?=.*'-q': True)(?=.*'<name>': 'Ada')/,
  );
});

test.each(['\n', '\r\n'])('the code around it stays byte for byte, with %j', (ending) => {
  const [head, tail] = [
    `#!/usr/bin/env python3\n# coding: utf-8\n"""${USAGE}"""\n`,
    '# About main.\n@print\ndef main( ):\n\targs  =  CALL  # é\n\treturn args',
  ].map((part) => part.replaceAll('\n', ending));
  const { code } = convert(`${head}from docopt import docopt${ending}${tail?.replace('CALL', 'docopt(__doc__)')}`);
  expect(code.startsWith(`${head}import argparse${ending}`)).toBe(true);
  expect(code.endsWith(`${ending.repeat(3)}${tail?.replace('CALL', 'parse_args()')}`)).toBe(true);
  expect(code.replaceAll(ending, '')).not.toMatch(/[\r\n]|import docopt/);
});

const script = (body: string, usage = USAGE) => `"""${usage}"""\nfrom docopt import docopt, DocoptExit\n${body}\n`;

test.each([
  ['version=', 'docopt(__doc__, version="1.0 (50%)")', '--version', '1.0 (50%)'],
  ['a computed version', 'V = 2\ndocopt(__doc__, version="v%d%%" % V)', '--version', 'v2%'],
  ['argv=', 'print(docopt(__doc__, argv=["Bo"])["<name>"])', '', 'Bo'],
  ['argv as a line', 'print(docopt(__doc__, "-q Bo")["<name>"])', '', 'Bo'],
  ['help=', 'print(docopt("Usage: t [--help]", help=False))', '--help', "{'--help': True}"],
  ['options_first=', 'print(docopt("Usage: t <c> [<a>...]", options_first=True)["<a>"])', 'go -x', "['-x']"],
  ['except DocoptExit', 'try:\n    docopt(__doc__)\nexcept DocoptExit as e:\n    print("usage" in str(e))', '', 'True'],
  ["docopt-ng's attributes", 'args = docopt(__doc__)\nprint(args.speed, args.name)', 'Ada', '10 Ada'],
])('honours %s', (_, body, argv, printed) => {
  expect(run(script(body), argv)).toMatchObject({ stdout: `${printed}\n`, status: 0 });
});

test('raising DocoptExit still prints the usage and ends with status 1', () => {
  const result = run(script('docopt(__doc__)\nraise DocoptExit("No such name.")'), 'Ada');
  expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/^No such name.\nusage: tool/) });
});

test.each([
  '"Usage: {p} [--n=<n>]\\n\\nOptions:\\n  --n=<n>  {h} [default: {d}]".format(p=P, h="100% sure", d=D)',
  '"Usage: %s [--n=<n>]\\n\\nOptions:\\n  --n=<n>  %s [default: %d]" % (P, "100% sure", D)',
  'f"Usage: {P} [--n=<n>]\\n\\nOptions:\\n  --n=<n>  100% sure [default: {D}]"',
])('a text that is filled in converts: %s', (text) => {
  const source = script(`P, D = "go".upper(), 3 + 4\nprint(docopt(${text}))`);
  expect(run(source, '').stdout).toBe("{'--n': '7'}\n");
  expect(run(source, '--help').stdout).toMatch(/usage: GO[^]*100% sure \[default: 7\]/);
});

test('with a namespace, lookups become attributes, and other uses are named', () => {
  const source = script(
    'args = docopt(__doc__)\nif not args["stop"]:\n    print(args.get("--dry-run"), args["<to>"])\nlen(args)',
    'Usage:\n  t go <to> [--dry-run]\n  t stop\n',
  );
  expect(run(source, 'go home', true).stdout).toBe('False home\n');
  expect(convert(source, true).differences).toContainEqual(
    expect.objectContaining({ line: 9, message: expect.stringContaining('needs a dictionary') }),
  );
});

test('what docopt itself read otherwise, and other uses of it, are named', () => {
  const { code, differences } = convert(
    'from docopt import docopt, printable_usage\ndocopt("Usage: cp <src>... <dst>")\nprintable_usage("")\n',
  );
  expect(code).toContain('from docopt import printable_usage\n');
  expect(differences.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['library', 'dropped', 'habit']));
});

test.each([
  ['print(1)', /There is no call of docopt/],
  ['docopt(open("usage.txt").read())', /py:7: The usage text cannot be known without running the script\. Save/],
  ['docopt("Usage: t {}".format(input()))', /usage itself is filled in at run time/],
  ['docopt(__doc__, options_first=input())', /"options_first" is only known when the script runs/],
  ['docopt(__doc__, **more)', /Pass each by its name/],
  ['docopt("Usage: t [a")', /line 1, column 10/i],
  ['sys = 1\ndocopt(__doc__)', /needs the module sys/],
])('%j is refused with the reason', (body, message) => {
  expect(() => convert(script(body))).toThrow(message);
});

test('a script that passes ruff still does, with its imports in order', () => {
  const source = `"""${USAGE}"""\n\nimport json\nimport shutil\n\nfrom docopt import docopt\n\nprint(json, shutil, docopt(__doc__))\n`;
  expect([source, convert(source).code].flatMap(ruffFindings)).toEqual([]);
});
