// Filling a form from values, which takes a search that nothing else needs.
import { patternMatcher } from '../../src/argv/pattern/matcher.js';
import { describeRefusal } from '../../src/argv/describe-refusal.js';
import { stateOfValues } from '../../src/form/fill-values.js';
import { initialState } from '../../src/form/fill.js';
import { isRecord } from '../../src/model/json.js';
import type { Spec, Values } from '../../src/model/spec.js';
import type { Filling } from '../form/entries.js';
import { lateMatchers } from './late-matchers.js';

lateMatchers.pattern = patternMatcher;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** `given` is an object, or the attribute's JSON. */
export function fillWithValues(spec: Spec, given: unknown, pinned: readonly string[]): Filling {
  const values = typeof given === 'string' ? parsed(given) : given;
  if (!isRecord(values))
    return { state: initialState(spec), problems: ['values: Give an object, such as {"<name>": "Ada"}.'] };
  const { state, refusals } = stateOfValues(spec, values as Values, pinned);
  const misfits = refusals.filter(({ kind }) => kind === 'unknown-key' || kind === 'wrong-shape');
  return { state, problems: misfits.map((refusal) => `values: ${describeRefusal(refusal).message}`) };
}
