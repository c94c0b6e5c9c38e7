import { expect, test } from 'vitest';
import { convertScript } from '../../src/convert/index.js';
import { projectWith, runNode, typeErrors } from '../support/bin.js';

const DOC = '`\nUsage: tool [--speed=<kn>] <name>\n\nOptions:\n  --speed=<kn>  How fast [default: ${5 * 2}].\n`';

function run(name: string, source: string, argv: string[], namespace = false) {
  const { code } = convertScript(source, { language: 'javascript', namespace });
  return runNode([name, ...argv], projectWith({ [name]: code }, ['argparse']));
}

test.each([
  ['a.mjs', "import { docopt } from 'docopt';", 'docopt(doc)'],
  ['a.mjs', 'import { docopt as read } from "docopt"', 'read(doc.trim(), {})'],
  ['a.mjs', "import * as d from 'docopt';", 'd.docopt(doc)'],
  ['a.cjs', "#!/usr/bin/env node\n'use strict';\nconst { docopt } = require('docopt');", 'docopt(doc)'],
  ['a.cjs', "var fs = require('fs'),\n  docopt = require('docopt').docopt;", 'docopt(doc)'],
  ['a.cjs', "const lib = require('docopt'), parseArgs = 1, optionsOf = 2, argparse = 3;", 'lib.docopt(doc)'],
  ['a.cjs', '', "require('docopt').docopt(doc, { argv: process.argv.slice(2) })"],
])('%s: %j', (name, head, call) => {
  const { stdout, stderr } = run(name, `${head}\nvar doc = ${DOC};\nconsole.log(JSON.stringify(${call}));\n`, ['Ada']);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({ '--speed': '10', '<name>': 'Ada' });
});

const script = (body: string) => `import { docopt } from 'docopt';\nconst doc = ${DOC};\n${body}\n`;

test.each([
  ['const version = "2%"; docopt(doc, { version });', ['--version'], '2%'],
  ['console.log(docopt(doc, { argv: "Bo" })["<name>"]);', [], 'Bo'],
  ['try { docopt(doc, { exit: false }); } catch { console.log("caught"); }', [], 'caught'],
])('honours %s', (body, argv, printed) => {
  expect(run('a.mjs', script(body), argv)).toMatchObject({ stdout: `${printed}\n`, status: 0 });
});

test('with a namespace, lookups become attributes', () => {
  const source = script('const options = docopt(doc);\nconsole.log(options["--speed"], options["<name>"]);');
  expect(run('a.mjs', source, ['Ada'], true).stdout).toBe('10 Ada\n');
});

test('a converted TypeScript script passes strict tsc, with typed values', () => {
  const source = script('const name: string = docopt(doc)["<name>"];\nconsole.log(name);');
  const { code } = convertScript(source, { language: 'typescript' });
  const cwd = projectWith({ 'a.mts': code }, ['argparse', '@types/node']);
  expect(typeErrors(cwd, 'a.mts')).toBe('');
  expect(runNode(['a.mjs', 'Ada'], cwd).stdout).toBe('Ada\n');
});

test.each([
  ['console.log(doc);', /no call of docopt/],
  ['docopt(read());', /cannot be known without running/],
  ['docopt(doc, { ...more });', /Write them out in the call/],
])('%j is refused with the reason', (body, message) => {
  expect(() => convertScript(script(body), { language: 'javascript' })).toThrow(message);
});
