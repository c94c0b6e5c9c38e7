import { checkValue } from '../../argv/check-value.js';
import type { Refusal } from '../../argv/refusal.js';
import type { ValueChecks } from '../plan/plan.js';

/** Why a generated `type` function rejects the word, if it does. */
export function checkWord({ number: type, range, accept, choices }: ValueChecks, word: string): Refusal | undefined {
  return checkValue(
    { id: '', flags: [], dest: 'the value', action: 'store', type, range, accept, choices },
    word,
    true,
  );
}
