import { descriptionsOf } from '../descriptions.js';
import { finding, type LintRule } from '../rule.js';
import { checkDefault } from '../value-checks.js';

export const rule: LintRule = {
  severity: 'error',
  *check(context) {
    for (const { argument, tags } of descriptionsOf(context)) {
      const tag = tags.find(({ name }) => name === 'default');
      const problem = tag && checkDefault(argument);
      if (problem) yield finding(tag, problem);
    }
  },
};
