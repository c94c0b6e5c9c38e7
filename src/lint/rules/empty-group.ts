import { finding, type LintRule } from '../rule.js';

export const rule: LintRule = {
  severity: 'warning',
  *check({ nodes, document }) {
    for (const node of nodes) {
      if (!('branches' in node) || node.branches.every((items) => items.length > 0)) continue;
      const problem = node.branches.length > 1 ? 'One side of a "|" in these brackets is' : 'These brackets are';
      yield finding(
        node.token,
        `${problem} empty, so nothing is required here. Add what is missing, or remove the empty part.`,
      );
    }
    for (const line of document.usageLines) {
      if (line.branches.length < 2 || line.branches.every((items) => items.length > 0)) continue;
      yield finding(
        line,
        'One side of a "|" is empty, so this line allows an empty command. Fill it in, or remove the "|".',
      );
    }
  },
};
