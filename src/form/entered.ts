import { getOwn, setOwn } from '../model/json.js';
import { groupBy } from '../model/lists.js';
import type { Target, Values } from '../model/spec.js';
import { accumulates, isArgument, isNegativeFlag, takesList, takesValue } from '../model/targets.js';
import { isComplete, type Evaluation } from './evaluate.js';

/** What is filled in so far, by `dest`, whether or not it makes a command yet: texts, lists of texts and booleans. */
export function enteredValues({ sent }: Evaluation): Values {
  const values: Values = {};
  const complete = sent.filter(isComplete);
  const byTarget = groupBy(complete, ({ target }) => target);
  const isRepeated = (target: Target): boolean => (byTarget.get(target)?.length ?? 0) > 1;
  for (const { target, words, spelling = '' } of complete) {
    if (!isArgument(target)) setOwn(values, target.dest ?? target.name, true);
    else if (!takesValue(target)) setOwn(values, target.dest, !isNegativeFlag(spelling));
    else if (!accumulates(target) && !takesList(target) && !isRepeated(target))
      setOwn(values, target.dest, words[0] ?? true);
    else {
      const earlier = getOwn(values, target.dest);
      if (Array.isArray(earlier)) for (const word of words) earlier.push(word);
      else setOwn(values, target.dest, [...words]);
    }
  }
  return values;
}
