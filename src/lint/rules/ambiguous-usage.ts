import { isCommand } from '../../model/targets.js';
import { overlapsOf } from '../overlaps.js';
import { sampleMatcherOf, type Misassignment } from '../sample-matcher.js';
import { positionalConflictsOf } from '../positional-conflicts.js';
import { finding, type LintRule } from '../rule.js';

export const rule: LintRule = {
  severity: 'warning',
  *check(context) {
    const matcher = sampleMatcherOf(context);
    const describeAmbiguity = ({ sample, intended, actual }: Misassignment): string =>
      `${matcher.formatSample(sample)} has two readings, and ${matcher.nameOf(intended)} is taken for ${matcher.nameOf(actual)}`;
    for (const conflict of positionalConflictsOf(context)) {
      if (conflict.isTotal) continue;
      const remedy = 'Give each reading its own usage line, the narrower one first, or make one part an option.';
      yield finding(matcher.positionOf(conflict.line, conflict.intended), `${describeAmbiguity(conflict)}. ${remedy}`);
    }
    for (const { line, earlier, isTotal, misassignment } of overlapsOf(context)) {
      if (isTotal || !misassignment) continue;
      const isWord = isCommand(matcher.targetOf(misassignment.intended));
      const remedy = isWord
        ? 'Move this line above that one.'
        : 'Use one name in both, or tell them apart by a command.';
      yield finding(
        matcher.positionOf(line, misassignment.intended),
        `${describeAmbiguity(misassignment)} by line ${earlier.usage.line}. ${remedy}`,
      );
    }
  },
};
