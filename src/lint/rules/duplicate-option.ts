import { finding, type LintRule } from '../rule.js';

export const rule: LintRule = {
  severity: 'error',
  *check({ described, document }) {
    for (const option of described) {
      const flag = option.described.signature.flags.findLast(
        ({ text }) => option.flags.includes(text) && document.options.find(text) !== option,
      );
      const first = flag && document.options.find(flag.text);
      if (!first) continue;
      const isSame = first.dest === option.dest;
      const remedy = isSame ? 'Remove one of the two.' : `Give ${option.dest} another flag.`;
      const owner = isSame ? '' : `, for ${first.dest}`;
      yield finding(flag, `${flag.text} is already described on line ${first.position.line}${owner}. ${remedy}`);
    }
  },
};
