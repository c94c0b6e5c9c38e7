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
      `${matcher.formatSample(sample)} is ambiguous: ${matcher.nameOf(intended)} is matched as ${matcher.nameOf(actual)}`;
    for (const conflict of positionalConflictsOf(context)) {
      if (conflict.isTotal) continue;
      const remedy = 'Write each form as its own usage line, the more specific one first, or make one part an option.';
      yield finding(matcher.positionOf(conflict.line, conflict.intended), `${describeAmbiguity(conflict)}. ${remedy}`);
    }
    for (const { line, earlier, isTotal, misassignment } of overlapsOf(context)) {
      if (isTotal || !misassignment) continue;
      const isWord = isCommand(matcher.targetOf(misassignment.intended));
      const remedy = isWord
        ? 'Move this line above that one.'
        : 'Use the same name in both lines, or add a command that distinguishes them.';
      yield finding(
        matcher.positionOf(line, misassignment.intended),
        `${describeAmbiguity(misassignment)} by line ${earlier.usage.line}. ${remedy}`,
      );
    }
  },
};
