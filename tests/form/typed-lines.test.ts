import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withNewRow, withoutRow } from '../../src/form/edit-rows.js';
import { evaluate } from '../../src/form/evaluate.js';
import { stateOfArgv, stateOfValues } from '../../src/form/fill.js';
import { withText } from '../../src/form/state.js';
import { restoreState } from '../../src/form/stored-state.js';
import { inputsOf } from '../../src/form/view.js';
import { loadSpec, parseArgv, parseUsage, toArgv } from '../../src/index.js';
import { isFurther } from '../../src/model/targets.js';
import { runs } from '../support/properties.js';
import { Form } from './editing.js';
import { MIXED, PACK, SEEK, SHIP, SIFT, STAGE, WRAP } from './open-specs.js';

const SPECS = { SIFT, PACK, SEEK, WRAP, MIXED, SHIP };
type Name = keyof typeof SPECS;

describe('a pasted line', () => {
  test.each<[Name, string, object]>([
    ['SIFT', '-ri -m5 cat a', { '--max': '5', '--recursive': true, PATTERN: 'cat', FILE: ['a'], '...': [] }],
    ['SIFT', '-e a f --regexp b g', { '--regexp': ['a', 'b'], PATTERN: null, FILE: ['f', 'g'] }],
    ['SIFT', '-e -x -e -- f', { '--regexp': ['-x', '--'], FILE: ['f'] }],
    [
      'SIFT',
      '--swap a b --swap=c d p',
      {
        '--swap': [
          ['a', 'b'],
          ['c', 'd'],
        ],
      },
    ],
    ['SIFT', '-Fi --max 2 -vv --verbose p', { '--tint': true, '--ignore-case': true, '--verbose': 3 }],
    ['SIFT', '-- -5 a', { PATTERN: '-5', FILE: ['a'], '...': [] }],
    ['SIFT', '-- cat', { PATTERN: 'cat', '...': [] }],
    ['SIFT', 'cat --', { PATTERN: 'cat', '...': ['--'] }],
    ['SIFT', '-2 cat a', { PATTERN: 'cat', FILE: ['a'], '...': ['-2'] }],
    ['SIFT', '-3 5', { PATTERN: '-3', FILE: ['5'] }],
    ['SIFT', '--new=1 cat -i', { PATTERN: 'cat', '--ignore-case': true, '...': ['--new=1'] }],
    ['SIFT', '--new cat -i a', { PATTERN: null, '--ignore-case': true, '...': ['--new', 'cat', 'a'] }],
    ['SIFT', '-iri p', { '--ignore-case': true, '--recursive': true, '...': ['-i'] }],
    ['SIFT', '--pager --no-pager p', { '--no-pager': false, '...': ['--pager'] }],
    ['PACK', '-cf o a -C d b', { '--file': 'o', FILE: ['a', 'b'] }],
    ['PACK', 'xfz o a', { '--extract': true, '--gzip': true, '--file': 'o', FILE: ['a'] }],
    ['SEEK', '. ( -name a -o -name b ) ! -depth 1', { path: ['.'], '-name': ['a', 'b'], '...': ['(', '-o', ')', '!'] }],
    ['SEEK', '. -exec rm {} ; -name a', { path: ['.'], '-name': 'a', '...': ['-exec', 'rm', '{}', ';'] }],
    ['WRAP', '-i ls -i -- a', { '-i': true, COMMAND: 'ls', ARG: ['-i', '--', 'a'] }],
    ['WRAP', '-x y ls -i', { '-i': false, '...': ['-x', 'y', 'ls', '-i'] }],
    [
      'MIXED',
      'if=a -Xmx2g -checks:none -X of=b',
      { if: 'a', '-Xmx': '2g', '-checks': 'none', '-X': true, '...': ['of=b'] },
    ],
    [
      'SHIP',
      '-q log main --env=x --all',
      { command: 'log', '--quiet': true, '--env': 'x', '--all': true, REV: ['main'] },
    ],
    ['SHIP', 'lg -q', { '--quiet': false, '...': ['lg', '-q'] }],
  ])('%s %s fills its fields and comes back word for word', (name, line, values) => {
    const form = new Form(SPECS[name], line);
    expect(form.line).toBe(line);
    expect(form.values).toMatchObject(values);
    expect(parseArgv(SPECS[name], line.split(' '))).toMatchObject({ values: form.values });
  });

  const words = fc.constantFrom(
    ...'a b 5 log cf - -- -5 -i -ri -vv -v -e -ea -m -F -Fr -c -x -cf -C -u -q --env --all -name -L -o ! -X -Xmx'.split(
      ' ',
    ),
    ...'--max=1 --tint --tint=a --swap --pager --no-pager --new --new=1 --gzip=1 if=a -checks:a --send'.split(' '),
    '',
  );

  test('is kept word for word, or gets a message', () => {
    let kept = 0;
    fc.assert(
      fc.property(fc.constantFrom(...Object.values(SPECS)), fc.array(words, { maxLength: 8 }), (spec, argv) => {
        const { state, refusals } = stateOfArgv(spec, argv);
        if (refusals.length > 0) return;
        expect(evaluate(spec, state).result?.argv).toEqual(argv);
        kept++;
      }),
      runs(600),
    );
    expect(kept).toBeGreaterThan(500);
  });

  test('changes in one word when one value is edited', () => {
    let edits = 0;
    fc.assert(
      fc.property(
        fc.constantFrom(...Object.values(SPECS)),
        fc.array(words, { maxLength: 8 }),
        fc.nat(),
        (spec, argv, pick) => {
          const { state, refusals } = stateOfArgv(spec, argv);
          const cells = evaluate(spec, state).sent.flatMap(({ target, cells, words }) =>
            words.length > 0 && !target.id.endsWith('...') ? cells : [],
          );
          const cell = cells[pick % cells.length];
          // Without a number beside it, a negative number is read as an option.
          if (refusals.length > 0 || cell === undefined || argv.includes('-5')) return;
          const edited = evaluate(spec, { ...state, texts: new Map(state.texts).set(cell, 'NEW') }).result?.argv;
          expect(edited?.map((word, at) => (word.endsWith('NEW') ? argv[at] : word))).toEqual(argv);
          expect(edited?.filter((word) => word.endsWith('NEW'))).toHaveLength(1);
          edits++;
        },
      ),
      runs(400),
    );
    expect(edits).toBeGreaterThan(100);
  });

  test('gives the values on screen after any edits, or a problem', () => {
    const edits = fc.array(fc.tuple(fc.nat(9999), words), { minLength: 1, maxLength: 4 });
    let commands = 0;
    fc.assert(
      fc.property(
        fc.constantFrom(...Object.values(SPECS)),
        fc.array(words, { maxLength: 6 }),
        edits,
        (spec, argv, all) => {
          const form = new Form(spec, argv);
          if (form.state.unplaced.length > 0) return;
          for (const [pick, text] of all) {
            const inputs = form.nodes.flatMap((node) => (node.kind === 'field' ? inputsOf(node.input) : []));
            const input = inputs[pick % inputs.length];
            if (input?.kind === 'cell') form.state = withText(form.state, input.key, pick % 5 ? text : undefined);
            if (input?.kind === 'switch') form.state = withText(form.state, input.key, input.on ? undefined : '1');
            if (input?.kind === 'list')
              form.state = pick % 2 ? withNewRow(form.state, input) : withoutRow(form.state, input, 0);
          }
          const { result, problems, sent } = evaluate(spec, form.state);
          expect(problems.length > 0).toBe(!result);
          if (!result) return;
          // Further arguments are passed on unread, so they may change how the rest is read.
          const further = sent.filter(({ target }) => isFurther(target));
          if (further.length === 0) expect(parseArgv(spec, result.argv)).toMatchObject({ values: result.values });
          for (const one of sent)
            expect(result.sources.flat().includes(one as never) || one.words[0] === '--').toBe(true);
          commands++;
        },
      ),
      runs(400),
    );
    expect(commands).toBeGreaterThan(150);
  });

  test('keeps its order with a docopt text too', () => {
    const spec = parseUsage('Usage: p [-v] [--to=<x>] <a>', { dialect: 'docopt' });
    expect(new Form(spec, 'a --to b -v').type('--to', 'c').line).toBe('a --to=c -v');
  });

  test('does not gain the option that a chooser starts with', () => {
    const spec = loadSpec({ usage: 'Usage: p [--fast | --slow] <a>', fields: { '--slow': { initial: true } } });
    expect(new Form(spec, 'x').line).toBe('x');
  });

  test('gives no command if the form would drop one of its options', () => {
    const spec = loadSpec({
      version: 1,
      arguments: [
        { id: 'zip', flags: ['--zip'], action: 'store_true' },
        { id: 'level', flags: ['--level'] },
      ],
      constraints: [{ kind: 'shown-if', id: 'level', when: { id: 'zip' } }],
    });
    const { state, refusals } = stateOfArgv(spec, ['--level=9']);
    expect(refusals).toMatchObject([{ kind: 'changed-line', details: { words: '--level=9' } }]);
    expect(evaluate(spec, state).result).toBeUndefined();
  });
});

describe('editing a pasted line', () => {
  test.each<[Name, string, (form: Form) => Form, string]>([
    ['PACK', '-cf o a -C d b', (form) => form.remove('FILE', 0), '-cf o -C d b'],
    ['PACK', '-cf o a -C d b', (form) => form.add('FILE', 'c'), '-cf o a -C d b c'],
    ['PACK', '-cf o a -C d b', (form) => form.moveUp('FILE', 1), '-cf o b -C d a'],
    ['PACK', '-cf o a -C d b', (form) => form.type('FILE', '-b', 1), '-cf o a -C d -- -b'],
    ['PACK', 'cf o a', (form) => form.type('--file', 'p'), 'cf p a'],
    ['PACK', 'cf o a', (form) => form.type('...', '--sparse'), 'cf o --sparse a'],
    ['PACK', 'fc o a', (form) => form.tick('--gzip'), 'fc o --gzip a'],
    ['SIFT', '-rim5 p', (form) => form.untick('-r').type('-m', ''), '-i --max= p'],
    ['SIFT', '-rm 1 f -F', (form) => form.type('--swap', 'a').type('--swap', 'b', 1), '-rm 1 --swap a b f -F'],
    ['SIFT', '-e a f', (form) => form.add('-e', 'b', '-c'), '-e a -e b -e-c f'],
    ['SIFT', '--max 1 p', (form) => form.type('-m', '-x'), '--max=-x p'],
    ['SIFT', '-v p', (form) => form.tick('-v', '3'), '-vvv p'],
    ['SIFT', 'p f -i', (form) => form.type('PATTERN', '-p'), '-i -- -p f'],
    ['SIFT', 'p -- a b', (form) => form.remove('FILE', 0).tick('-i'), '--ignore-case p -- b'],
    ['SIFT', '-2 p -i', (form) => form.type('FILE', 'f'), '-2 p f -i'],
    ['SEEK', '. -delete', (form) => form.type('-name', 'a'), '. -name a -delete'],
    ['SEEK', '! -name a', (form) => form.type('path', '.').type('-depth', '1').tick('-L'), '-L . -depth 1 ! -name a'],
    ['SHIP', 'log main', (form) => form.tick('-q'), 'log --quiet main'],
  ])('case %#: %s %s', (name, line, edit, edited) => {
    expect(edit(new Form(SPECS[name], line)).line).toBe(edited);
  });

  test('never moves an option that stands between two positionals to make room for `--`', () => {
    expect(new Form(PACK, '-cf o a -C d b').type('FILE', '-a').problems).toEqual(['FILE: leading-dash']);
  });
});

describe('filling in the fields', () => {
  test.each<[Name, (form: Form) => Form, string]>([
    ['SIFT', (form) => form.type('PATTERN', '-5').type('FILE', '3'), '-- -5 3'],
    ['SIFT', (form) => form.type('PATTERN', '-x').type('...', '--new').add('...', 'v'), '--new v -- -x'],
    ['SIFT', (form) => form.type('PATTERN', '-x').type('...', 'f').add('...', '--new'), '--new -- -x f'],
    ['SIFT', (form) => form.type('PATTERN', 'p').type('...', 'f'), 'p f'],
    ['SIFT', (form) => form.type('-e', 'a').type('FILE', 'f'), '--regexp=a f'],
    ['SIFT', (form) => form.type('-m', '1').type('-e', 'a').tick('-i'), '--max=1 --regexp=a --ignore-case'],
    ['SEEK', (form) => form.tick('-delete').type('-name', 'a'), '-name a -delete'],
    ['SIFT', (form) => form.type('...', '--list'), '--list'],
    ['SEEK', (form) => form.type('-name', '-a').type('path', '.').type('...', '-ls'), '. -name -a -ls'],
    ['WRAP', (form) => form.type('COMMAND', 'ls').type('ARG', '-l').type('...', '-0'), '-0 ls -l'],
    ['MIXED', (form) => form.type('if', 'a').type('-Xmx', '2g').type('-checks', 'all'), 'if=a -Xmx2g -checks:all'],
    ['MIXED', (form) => form.type('--send', '-x'), '--send -x'],
  ])('case %#: %s', (name, fill, line) => {
    expect(fill(new Form(SPECS[name])).line).toBe(line);
  });

  test('an option that may be given again is one box, with one value, until a row is added', () => {
    const form = new Form(SIFT).type('-e', 'a');
    expect(form.field('-e')).toMatchObject({ input: { kind: 'cell' }, repeat: { kind: 'list' } });
    expect(form.values).toMatchObject({ '--regexp': 'a' });
    expect(form.add('-e', 'b').field('-e').input.kind).toBe('list');
    expect(form.values).toMatchObject({ '--regexp': ['a', 'b'] });
    expect(form.remove('-e', 0).field('-e').input).toMatchObject({ kind: 'cell', text: 'b' });
  });

  test('a positional is required until an option replaces it, and then it conflicts', () => {
    const form = new Form(SIFT);
    expect([form.field('PATTERN').required, form.problems]).toEqual([true, ['PATTERN: missing-argument']]);
    expect(form.type('-e', 'a').field('PATTERN')).toMatchObject({ required: false, essential: true });
    expect(form.type('PATTERN', 'b').problems).toEqual(['PATTERN: conflict']);
  });

  test('options that may stand alone need no positional, but one positional needs the other', () => {
    expect(new Form(STAGE).problems).toHaveLength(2);
    const form = new Form(STAGE).tick('-A');
    expect([form.line, form.field('FROM').required]).toEqual(['-A', true]);
    expect(toArgv(STAGE, { '-A': true })).toEqual({ ok: true, argv: ['-A'] });
    expect(form.type('FROM', 'a').problems).toEqual(['TO: missing-argument']);
  });

  test('a positional that starts with a dash is explained if the program has no `--`', () => {
    expect(new Form(SEEK).type('path', '-delete').problems).toEqual(['path: leading-dash']);
    expect(new Form(SEEK).type('path', '-new').problems).toEqual(['path: leading-dash']);
  });

  test('assigned values stay in their fields', () => {
    const values = { '--regexp': ['a', 'b'], '--max': '1', FILE: ['f'], '...': ['--new', 'v'] };
    const argv = ['--regexp=a', '--regexp=b', '--max=1', '--new', 'v', 'f'];
    expect(toArgv(SIFT, values)).toEqual({ ok: true, argv });
    expect(evaluate(SIFT, stateOfValues(SIFT, values).state).result).toMatchObject({ argv, values });
    expect(toArgv(SIFT, { '--regexp': ['a'] })).toEqual({ ok: true, argv: ['--regexp=a'] });
  });

  test('an option whose value docopt reads as a positional writes both words, in the order of the usage', () => {
    const spec = loadSpec({
      version: 1,
      dialect: 'docopt',
      arguments: [{ dest: '<n>', flags: ['--wait'], flagDest: '--wait' }, { dest: '<url>' }],
      tokens: { joints: { '--wait': ' ' } },
    });
    const form = new Form(spec, 'u --wait -5');
    expect([form.line, form.values]).toEqual(['--wait -5 u', { '--wait': true, '<n>': '-5', '<url>': 'u' }]);
    expect(form.type('<n>', '-x').problems).toEqual([expect.stringContaining('flag-value-dash')]);
    expect(toArgv(spec, { '--wait': false, '<url>': 'u' })).toEqual({ ok: true, argv: ['u'] });
  });
});

test('the flag of a repeated option whose value docopt reads as a positional is counted', () => {
  const option = { dest: '<t>', flags: ['-t'], flagDest: '-t', action: 'append' };
  const spec = loadSpec({ version: 1, dialect: 'docopt', arguments: [option] });
  expect(new Form(spec).values).toEqual({ '-t': 0, '<t>': [] });
  expect(new Form(spec, '-t a -t b').values).toEqual({ '-t': 2, '<t>': ['a', 'b'] });
});

test('a released state keeps the order of arguments that share a dest', () => {
  const spec = loadSpec({
    version: 1,
    arguments: ['a', 'b'].map((id) => ({ id, flags: [`--${id}`], dest: 'steps', action: 'append' })),
  });
  const texts = Object.entries({ a: '1', 'a|1': '3', b: '2' });
  const state = restoreState({
    version: 1,
    texts,
    choices: [],
    rows: Object.entries({ a: [0, 1], 'a!': [0, 2], 'b!': [1] }),
  });
  expect(state && evaluate(spec, state).result?.values).toEqual({ steps: ['1', '2', '3'] });
});
