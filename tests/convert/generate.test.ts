import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toDocopt, toJavaScript, toPython, toTypes, toTypeScript } from '../../src/convert/index.js';
import { parseArgv, parseUsage, type Spec } from '../../src/index.js';
import { generateCommandLines } from '../../src/argv/samples/generate.js';
import { memoize } from '../../src/model/memoize.js';
import { folderWith, projectWith, runNode, typeErrors } from '../support/bin.js';
import { runs } from '../support/properties.js';
import { ruffFindings, runPython } from '../support/python.js';
import { anyUsage, FERRY, RESIZE } from '../testing/usages.js';

const AWKWARD = String.raw`Keeps "100%" of C:\new, {really} and ${'`${x}`'}. """

Usage:
  vault put <file> [--keep=<n>] [--tag=<t>]... [-v...]
  vault <box> open (--key=<k> --salt=<s> | --ask)
  vault --formats

Options:
  --keep=<n>  Keep n% of the rows, as in %(prog)s [default: 50%].
  --tag=<t>   It's a "tag" [default: a b].
`;

const JUDGE_PY = `
import contextlib, importlib, io, json, sys
def read(name, argv):
    try:
        with contextlib.redirect_stderr(io.StringIO()):
            return importlib.import_module(name).parse_args(argv)
    except SystemExit:
        return None
print(json.dumps([[read(f"m{at}", argv) for argv in lines] for at, lines in enumerate(json.load(sys.stdin))]))
`;

const JUDGE_JS = `
import { readFileSync } from 'node:fs';
process.stderr.write = () => true;
process.exit = () => { throw 'exit'; };
const answers = [];
for (const [at, lines] of JSON.parse(readFileSync(0, 'utf8')).entries()) {
  const { parseArgs } = await import('./m' + at + '.mjs');
  answers.push(lines.map((argv) => {
    try { return parseArgs(argv); } catch (error) { if (error === 'exit') return null; throw error; }
  }));
}
console.log(JSON.stringify(answers));
`;

const RUNNERS = {
  Python: {
    generate: toPython,
    run: (codes: string[], input: string) =>
      runPython(['-c', JUDGE_PY], {
        cwd: folderWith(Object.fromEntries(codes.map((code, at) => [`m${at}.py`, code]))),
        input,
      }),
  },
  JavaScript: {
    generate: toJavaScript,
    run(codes: string[], input: string) {
      const files = Object.fromEntries(codes.map((code, at) => [`m${at}.mjs`, code]));
      return runNode(['judge.mjs'], projectWith({ ...files, 'judge.mjs': JUDGE_JS }, ['argparse']), input);
    },
  },
};

const linesOf = memoize((spec: Spec) =>
  generateCommandLines(spec)
    .map(({ argv }) => argv)
    .filter((argv) => !argv.some((word) => /^(?:-\w*h|--h|--ve)/.test(word))),
);

function expected(spec: Spec, argv: string[]) {
  const result = parseArgv(spec, argv);
  return result.ok ? { ...result.values } : null;
}

const named = [FERRY, RESIZE, AWKWARD].map((text) => parseUsage(text));
const random = fc.sample(anyUsage, runs(40)).map((text) => parseUsage(text, { dialect: 'docopt' }));

describe.each(Object.entries(RUNNERS))('generated %s', (_, { generate, run }) => {
  test('reads each command line as the usage text does, or names a difference', () => {
    const specs = [...named, ...random];
    const generated = specs.map((spec) => generate(spec));
    const { stdout, stderr } = run(
      generated.map(({ code }) => code),
      JSON.stringify(specs.map(linesOf)),
    );
    expect(stderr).toBe('');
    const answers = JSON.parse(stdout);
    const isSilent = generated.map(({ differences }) => differences.every(({ kind }) => kind === 'habit'));
    expect(isSilent.slice(0, named.length)).toEqual([true, false, true]);
    expect(isSilent.filter(Boolean).length).toBeGreaterThan(specs.length / 2);
    for (const [at, spec] of specs.entries()) {
      if (!isSilent[at]) continue;
      for (const [line, argv] of linesOf(spec).entries()) {
        expect(answers[at][line], `${spec.synopsis} with ${argv.join(' ')}`).toEqual(expected(spec, argv));
      }
    }
  });

  test('takes options anywhere and only once, and enforces tags', () => {
    const [ferry, resize] = named.map((spec) => generate(spec).code);
    const lines = [
      ['--speed=3 route r sail a b', 'route r sail a -vv b', 'route r sail a b --speed=1 --speed=2'],
      ['a.png -w 9', 'a.png -w 0', 'a.gif', 'a.png --crop', 'a.png --fit=tile'],
    ].map((own) => own.map((line) => line.split(' ')));
    expect(JSON.parse(run([ferry ?? '', resize ?? ''], JSON.stringify(lines)).stdout)).toMatchObject([
      [{ '--speed': '3', sail: true }, { '-v': 2, '<to>': 'b' }, null],
      [{ '--width': '9' }, null, null, null, null],
    ]);
  });
});

test('a tag that the code does not enforce is reported as dropped', () => {
  expect(toPython(parseUsage(RESIZE)).differences).toContainEqual({
    kind: 'dropped',
    message: expect.stringContaining('--day'),
  });
});

test('generated Python passes ruff for Python 3.9', () => {
  for (const spec of [...named, ...random]) {
    for (const namespace of [false, true]) expect(ruffFindings(toPython(spec, { namespace }).code)).toEqual([]);
  }
  expect(ruffFindings('import os\nmatch 1:\n    case 1: pass\n').join()).toMatch(/^(?=.*F401)(?=.*Python 3.9)/);
});

test('quotes, backslashes and percent signs in help stay text', () => {
  const cwd = folderWith({ 'vault.py': toPython(parseUsage(AWKWARD)).code });
  const help = (...argv: string[]) =>
    runPython(['-c', 'import vault; vault.parse_args()', ...argv, '--help'], { cwd }).stdout.replace(/\s+/g, ' ');
  expect(help()).toContain(AWKWARD.split('\n')[0]);
  expect(help()).toContain('Keep n% of the rows, as in %(prog)s. [default: 50%]');
});

test('with a namespace, values are plain attributes of their own type', () => {
  const cwd = folderWith({ 'resize.py': toPython(parseUsage(RESIZE), { namespace: true }).code });
  const { stdout } = runPython(['-c', 'import resize; a = resize.parse_args(); print(a.width + 1, a.image)', 'a.png'], {
    cwd,
  });
  expect(stdout).toBe("801 ['a.png']\n");
});

test('generated TypeScript and types pass strict tsc, and narrow by command', () => {
  const specs = [...named, ...random.slice(0, 12)];
  const files = Object.fromEntries(
    specs.flatMap((spec, at) => [
      [`code${at}.mts`, toTypeScript(spec).code],
      [`plain${at}.mts`, toTypeScript(spec, { namespace: true }).code],
      [`types${at}.mts`, toTypes(spec, { parse: true }).code],
    ]),
  );
  files['use.mts'] = `
    import { parse as ferry } from './types0.mjs';
    import { parse as resize } from './types1.mjs';
    const [sailed, resized] = [ferry(['route', 'r', 'sail', 'a', 'b']), resize(['a.png'])];
    if (!sailed.ok || !resized.ok) throw new Error('refused');
    const [trip, values] = [sailed.values, resized.values];
    const to: string = trip.sail ? trip['<to>'] : '';
    const fit: 'cover' | 'contain' | 'fill' | null = values['--fit'];
    // @ts-expect-error Only one command has it.
    const maybe: string = trip['<to>'];
    console.log(to, fit, values['--width'] + 1, maybe);`;
  const cwd = projectWith(files, ['argparse', '@types/node']);
  expect(typeErrors(cwd, ...Object.keys(files))).toBe('');
  expect(runNode(['use.mjs'], cwd).stdout).toBe('b null 801 b\n');
});

test('a usage text from a Spec reads the same lines', () => {
  const spec = parseUsage(FERRY);
  const again = parseUsage(toDocopt(spec).code);
  for (const argv of linesOf(spec)) expect(expected(again, argv)).toEqual(expected(spec, argv));
});

test('what is no Spec is refused by name', () => {
  expect(() => toPython(FERRY as never)).toThrow('not a string. Make one with parseUsage()');
});

test('several exclusive groups are named after their options', () => {
  const { code } = toPython(parseUsage('Usage: p [--loud | --quiet] [--json | --csv | --xml]'), { namespace: true });
  expect(code.match(/\w+(?= = \w+\.add_mutually_exclusive_group)/g)).toEqual(['loud_or_quiet', 'json_group']);
});
