import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseArgv, parseUsage, toArgv, type Pattern, type Spec } from '../../src/index.js';
import { indexScope, targetOf } from '../../src/model/spec-index.js';
import { isCommand } from '../../src/model/targets.js';
import { awkwardText, runs } from '../support/properties.js';
import { anyUsage, FERRY } from '../testing/usages.js';

const SAVE = 'Usage: p [--as=<x>] [-s S] [-v...] [--] [<a>]\n\nOptions:\n  --as=<x>  [default: d]\n  -s S';

test.each([
  [SAVE, { '--as': 'd' }, []],
  [SAVE, { '--as': '' }, ['--as=']],
  [SAVE, { '--as': '-old', '-s': '-new' }, ['--as=-old', '-s-new']],
  [SAVE, { '-v': 3 }, ['-vvv']],
  [SAVE, { '<a>': '-draft' }, ['--', '-draft']],
  ['Usage: p (go | [-v] <y>)...', { go: 1, '-v': 1, '<y>': ['a'] }, ['-v', 'a', 'go']],
  ['Usage: p <x>... go [<x>]', { go: true, '<x>': ['a', 'b'] }, ['a', 'b', 'go']],
  ['Usage: p [<x> go]... [go]...', { go: 1, '<x>': ['a', 'b', 'go'] }, ['a', 'b', 'go', 'go']],
  [FERRY, { lift: true, '<x>': 'a "b"' }, ['buoy', 'lift', 'a "b"']],
])('case %# is the simplest command', (text, values, argv) => {
  expect(toArgv(parseUsage(text), values)).toEqual({ ok: true, argv });
});

test.each([
  ['Usage: p <a>', { '<a>': '-x' }, '<a>', 'cannot start with a dash'],
  ['Usage: p [<a>] [<b>]', { '<b>': '1' }, '<b>', 'would be taken for <a>'],
  ['Usage: p <a>', {}, '<a>', 'is required'],
  ['Usage: p <a>', { '<a>': 'a\0' }, '<a>', 'null character'],
  ['Usage: p [-v]', { '-v': 'yes' }, '-v', 'cannot have the value'],
])('%j with %j names the argument that cannot be written', (text, values, dest, message) => {
  expect(toArgv(parseUsage(text), values)).toEqual({
    ok: false,
    errors: [{ dest, message: expect.stringContaining(message) }],
  });
});

/** The words of one way through the pattern. */
function walk(spec: Spec, node: Pattern, pick: (count: number) => number): string[] {
  const down = (child: Pattern | undefined) => (child ? walk(spec, child, pick) : []);
  switch (node.kind) {
    case 'sequence':
      return node.children.flatMap(down);
    case 'either':
      return down(node.children[pick(node.children.length)]);
    case 'optional':
      return pick(2) ? down(node.child) : [];
    case 'repeat':
      return Array(1 + pick(2))
        .fill(node.child)
        .flatMap(down);
    case 'options':
      return [];
    case 'leaf': {
      const argument = targetOf(indexScope(spec), node.id);
      if (isCommand(argument)) return [argument.name];
      if (argument.flags.length === 0) return ['word'];
      return ['store', 'append'].includes(argument.action) ? [argument.dest, 'value'] : [argument.dest];
    }
  }
}

const anyLine = fc.tuple(anyUsage, fc.infiniteStream(fc.nat(99))).map(([text, picks]) => {
  const spec = parseUsage(text, { dialect: 'docopt' });
  return { text, argv: spec.pattern ? walk(spec, spec.pattern, (count) => picks.next().value % count) : [] };
});

test('a random walk of a pattern matches it, and its values can be written', () => {
  fc.assert(
    fc.property(anyLine, ({ text, argv }) => {
      const spec = parseUsage(text, { dialect: 'docopt' });
      const read = parseArgv(spec, argv);
      expect(read.ok).toBe(true);
      const written = read.ok ? toArgv(spec, read.values) : read;
      expect(written.ok && parseArgv(spec, written.argv)).toMatchObject({ values: read.ok && read.values });
    }),
    runs(300),
  );
});

test('awkward values read back as they were given', () => {
  const spec = parseUsage('Usage: p [--as=<x>] [-s S]... [--] <a> [<b>...]\n\nOptions:\n  -s S');
  const texts = fc.array(awkwardText, { maxLength: 3 });
  fc.assert(
    fc.property(fc.record({ '--as': awkwardText, '-s': texts, '<a>': awkwardText, '<b>': texts }), (values) => {
      const written = toArgv(spec, values);
      expect(written.ok && parseArgv(spec, written.argv)).toMatchObject({ values });
    }),
    runs(500),
  );
});
