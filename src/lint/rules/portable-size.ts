import type { Pattern } from '../../model/pattern.js';
import { childrenOf } from '../../model/pattern-tree.js';
import { sampleMatcherOf } from '../sample-matcher.js';
import { finding, type PortabilityRule } from '../rule.js';

const MAX_COMBINATIONS = 10_000;

/** The number of combinations that the libraries expand the pattern to before every match. */
function combinations(node: Pattern): number {
  const counts = childrenOf(node).map(combinations);
  if (node.kind === 'either') return counts.reduce((sum, count) => sum + count, 0);
  return counts.reduce((product, count) => product * count, 1) ** (node.kind === 'repeat' ? 2 : 1);
}

export const rule: PortabilityRule = {
  isPortability: true,
  severity: 'warning',
  *check(context) {
    const { library } = context;
    for (const { usage, pattern } of sampleMatcherOf(context).lines) {
      if (combinations(pattern) <= MAX_COMBINATIONS) continue;
      const cause = `${library} expands these alternatives to over ${MAX_COMBINATIONS} combinations on every run, which is slow.`;
      yield finding(usage, `${cause} Use "[options]", and check exclusions in the program.`);
    }
  },
};
