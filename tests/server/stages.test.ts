import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pythonWith } from '../support/python.js';
import { destsOf, readScript, valuesOf, WORK } from './probe.js';

const EARLY = `import argparse, os, subprocess, sys, time
early = argparse.ArgumentParser(add_help=False)
early.add_argument("--site")`;

const LATE = `def late(words):
    parser = argparse.ArgumentParser()
    parser.add_argument("boat")
    return parser.parse_args(words)`;

test.each([
  ['a parser that passes --help on', `${EARLY}\n${LATE}\nrest = early.parse_known_args()[1]\nif rest: late(rest)`],
  [
    'a parser with its own help, before a function that parses',
    `${EARLY.replace('add_help=False', '')}\n${LATE}\nrest = early.parse_known_args()[1]\nlate(rest)`,
  ],
  [
    'a parser with a required option, that is then extended',
    `${EARLY.replace('"--site"', '"--site", required=True')}\nearly.parse_known_args()\nearly.add_argument("boat")\nearly.parse_args()`,
  ],
  [
    'a parser that is asked for its defaults many times',
    `${EARLY}\nfor _ in range(50): early.parse_args([])\nearly.add_argument("boat")\nearly.parse_known_args()`,
  ],
])('the later stage is read after %s', async (_, script) => {
  const { spec, notices } = await readScript(`${script}\n${WORK}`);
  expect(notices).toEqual([]);
  expect(valuesOf(spec, '--site bay punt')).toMatchObject({ site: 'bay', boat: 'punt' });
});

test.each([
  ['writing a file', WORK],
  ['starting a program', 'subprocess.run(["touch", "worked"])'],
  ['catching everything around its work', `try: ${WORK}\nexcept BaseException: os.system("touch worked")`],
  ['waiting', 'time.sleep(600)'],
  ['a failure', 'raise KeyError("site")'],
])('%s between two stages ends the reading, and leaves an open form with a notice', async (_, work) => {
  const { spec, notices } = await readScript(
    `${EARLY}\n${LATE}\nrest = early.parse_known_args()[1]\n${work}\nlate(rest)`,
  );
  expect(notices).toEqual([expect.stringContaining('in stages')]);
  expect(valuesOf(spec, '--site bay --oars 2')).toEqual({ site: 'bay', '...': ['--oars', '2'] });
});

test('a file that was opened before the first stage is not written after it', async () => {
  const script = `${EARLY}\n${LATE}\nlog = open("log", "wb", 0)\nrest = early.parse_known_args()[1]\nlog.write(b"x")\nlate(rest)`;
  expect(readFileSync(join((await readScript(script)).cwd, 'log'), 'utf8')).toBe('');
});

test('a compiled library cannot write between two stages', async ({ skip }) => {
  const python = pythonWith('lxml.etree') ?? skip('No Python has lxml.');
  const work = 'rest = early.parse_known_args()[1]\netree.ElementTree(builder.E.a()).write("worked")\nlate(rest)';
  const { notices } = await readScript(`from lxml import builder, etree\n${EARLY}\n${LATE}\n${work}`, { python });
  expect(notices).toHaveLength(1);
});

test('without a sign of another parser, nothing runs after parse_known_args', async () => {
  const { spec } = await readScript(`${EARLY}\nearly.parse_known_args()\nos.write(1, b"x"); os._exit(3)`);
  expect(destsOf(spec)).toEqual(['site', '...']);
});

const COMMANDS = `
def moor(words):
    parser = optparse.OptionParser()
    parser.add_option("--ropes", type="int")
    parser.parse_args(words)
    ${WORK}
def sink(words):
    ${WORK}
`;
const HELP = 'Usage: tool <command> [options]\\n\\nCommands:\\n  moor  Tie up.\\n  sink  Go down.\\n';

test.each([
  [
    'after its own options',
    `top = optparse.OptionParser("${HELP}")
top.disable_interspersed_args()
top.add_option("--port")
name, *words = top.parse_args()[1]`,
    ['port'],
  ],
  [
    'and prints its help by itself',
    `top = argparse.ArgumentParser(add_help=False)
top.add_argument("--port")
top.parse_known_args(sys.argv[2:])
name, *words = sys.argv[1:]
if name == "--help": sys.exit(print("${HELP}"))`,
    [],
  ],
])('a program that picks a parser by its first argument, %s, gets subcommands', async (_, top, options) => {
  const { spec, notices } = await readScript(`import argparse, optparse, sys${COMMANDS}${top}\nglobals()[name](words)`);
  expect(destsOf(spec)).toEqual(options);
  expect(spec.commands.map(({ name, help }) => `${name}: ${help}`)).toEqual(['moor: Tie up.', 'sink: Go down.']);
  expect(valuesOf(spec, 'moor --ropes 2')).toMatchObject({ ropes: 2 });
  expect(valuesOf(spec, 'sink --fast')).toMatchObject({ '...': ['--fast'] });
  expect(notices).toEqual([expect.stringMatching(/any arguments: sink\.$/)]);
});

test('a subcommand that follows such a program only prefills the form', async () => {
  const top = `top = optparse.OptionParser("${HELP}")\ntop.disable_interspersed_args()\nname, *words = top.parse_args()[1]`;
  const script = `import optparse${COMMANDS}${top}\nglobals()[name](words)`;
  const { spec, startArgv } = await readScript(script, { args: ['moor'] });
  expect([startArgv, destsOf(spec.commands[0])]).toEqual([['moor'], ['ropes', 'args']]);
});

test('the choices of a positional are not subcommands if they have no parsers', async () => {
  const script = `${EARLY}
early.add_argument("mode", choices=["row", "sail"])
early.add_argument("rest", nargs=argparse.REMAINDER)
early.parse_args()
${WORK}`;
  const { spec } = await readScript(script);
  expect([spec.commands, destsOf(spec)]).toEqual([[], ['site', 'mode', 'rest']]);
});
