import { descriptionsOf } from '../descriptions.js';
import { finding, type LintRule } from '../rule.js';

export const rule: LintRule = {
  severity: 'warning',
  *check(context) {
    for (const { lookalikes } of descriptionsOf(context)) {
      for (const lookalike of lookalikes) {
        if (!lookalike.isSplit || lookalike.closestTag !== lookalike.name.toLowerCase()) continue;
        yield finding(
          lookalike,
          `A [${lookalike.closestTag}: ...] tag that spans two lines is ignored. Put it on one line.`,
        );
      }
    }
  },
};
