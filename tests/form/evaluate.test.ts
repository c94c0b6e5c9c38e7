import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../../src/form/evaluate.js';
import { stateOfArgv } from '../../src/form/fill.js';
import { EMPTY_STATE, withChoice, withRows, withText, type FormState } from '../../src/form/state.js';
import { flatten, inputsOf } from '../../src/form/view.js';
import { loadSpec, parseArgv, parseUsage, type Spec } from '../../src/index.js';
import { generateCommandLines } from '../../src/argv/samples/generate.js';
import { awkwardText, runs } from '../support/properties.js';
import { anyUsage } from '../testing/usages.js';

const fieldsOf = (spec: Spec, state: FormState) =>
  flatten(evaluate(spec, state).nodes).filter((node) => node.kind === 'field');

/** Does one of the things that the form offers now. */
function edited(spec: Spec, state: FormState, [pick, text]: [number, string]) {
  const edits = flatten(evaluate(spec, state).nodes).flatMap((node): FormState[] => {
    if (node.kind === 'choice') return node.branches.map(({ name }) => withChoice(state, node.key, name));
    if (node.kind === 'rows') return [withRows(state, node.key, [...node.rows.map(({ id }) => id), 100 + pick])];
    return inputsOf(node.input).flatMap((input) => {
      if (input.kind === 'list') return withRows(state, input.key, [...input.rows.map(({ id }) => id), 100 + pick]);
      return withText(state, input.key, input.kind === 'cell' ? text : String(pick % 3));
    });
  });
  return edits[pick % edits.length] ?? state;
}

test('under random edits the form gives a command with the values on screen, or says why not', () => {
  let commands = 0;
  fc.assert(
    fc.property(anyUsage, fc.array(fc.tuple(fc.nat(9999), awkwardText), { maxLength: 12 }), (text, edits) => {
      const spec = parseUsage(text, { dialect: 'docopt' });
      const state = edits.reduce((before, edit) => edited(spec, before, edit), EMPTY_STATE);
      const { result, problems } = evaluate(spec, state);
      expect(problems.length > 0).toBe(!result);
      if (!result) return;
      commands++;
      expect(parseArgv(spec, result.argv)).toMatchObject({ values: result.values });
      for (const { target, input } of fieldsOf(spec, state)) {
        const value = result.values[target.dest ?? ''];
        for (const cell of inputsOf(input)) {
          if (cell.kind === 'cell' && cell.text !== undefined) expect([value].flat()).toContain(cell.text);
          if (cell.kind === 'switch' && cell.on) expect(value).toBeTruthy();
        }
      }
    }),
    runs(400),
  );
  expect(commands).toBeGreaterThan(100);
});

test('every command that the usage allows can be entered', () => {
  fc.assert(
    fc.property(anyUsage, (text) => {
      const spec = parseUsage(text, { dialect: 'docopt' });
      for (const { argv, valid } of generateCommandLines(spec, { count: 12 })) {
        if (!valid || argv.includes('--')) continue;
        const { result } = evaluate(spec, stateOfArgv(spec, argv).state);
        expect(parseArgv(spec, argv), argv.join(' ')).toMatchObject({ values: result?.values });
      }
    }),
    runs(150),
  );
});

test('of two flags that store into one value, only one can take effect', () => {
  const spec = loadSpec({
    version: 1,
    arguments: ['--dos', '--unix'].map((flag) => ({ flags: [flag], dest: 'end', action: 'store_const', const: flag })),
  });
  expect(evaluate(spec, stateOfArgv(spec, ['--unix', '--dos']).state).result?.argv).toEqual(['--dos']);
  const both = fieldsOf(spec, EMPTY_STATE).reduce((state, { input }) => withText(state, input.key, '1'), EMPTY_STATE);
  expect(evaluate(spec, both).problems.map(({ refusal }) => refusal.kind)).toEqual(['conflict', 'conflict']);
});

test('an option that an absent positional would overwrite is an error', () => {
  const spec = loadSpec({ version: 1, arguments: [{ dest: 'sheet', nargs: '?' }, { flags: ['--sheet'] }] });
  const { problems } = evaluate(spec, stateOfArgv(spec, ['a', '--sheet', 'b']).state);
  expect(problems).toMatchObject([{ refusal: { kind: 'unwritable' } }]);
});
