import { isCommand } from '../../model/targets.js';
import { sampleMatcherOf } from '../sample-matcher.js';
import { positionalConflictsOf } from '../positional-conflicts.js';
import { finding, type LintRule } from '../rule.js';

export const rule: LintRule = {
  severity: 'warning',
  *check(context) {
    const matcher = sampleMatcherOf(context);
    for (const { line, intended, actual, isTotal } of positionalConflictsOf(context)) {
      if (!isTotal) continue;
      const name = matcher.nameOf(intended);
      const other = matcher.nameOf(actual);
      const remedy = isCommand(matcher.targetOf(intended))
        ? `Put it before ${other}.`
        : 'Merge the two, or make one an option.';
      yield finding(
        matcher.positionOf(line, intended),
        `${name} can never be matched, because ${other} consumes its word first. ${remedy}`,
      );
    }
  },
};
