import { expect, test } from 'vitest';
import { attribute, or, TRUE } from '../../src/convert/plan/expression.js';
import { choose, type PlanStep } from '../../src/convert/plan/steps.js';

const [a, b] = [attribute('a'), attribute('b')];
const refusal = (message: string): PlanStep[] => [{ kind: 'refuse', message }];

test('neighbouring branches that do the same become one, as ruff asks', () => {
  const otherwise = { when: TRUE, steps: refusal('y') };
  expect(choose({ when: a, steps: refusal('x') }, { when: b, steps: refusal('x') }, otherwise)).toEqual([
    { kind: 'choose', branches: [{ when: or(a, b), steps: refusal('x') }, otherwise] },
  ]);
});

test('an else that does what its if does needs no condition', () => {
  expect(choose({ when: a, steps: refusal('x') }, { when: TRUE, steps: refusal('x') })).toEqual(refusal('x'));
});
