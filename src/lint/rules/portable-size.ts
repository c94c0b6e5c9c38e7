import type { Pattern } from '../../model/pattern.js';
import { childrenOf } from '../../model/pattern-tree.js';
import { sampleMatcherOf } from '../sample-matcher.js';
import { finding, type PortabilityRule } from '../rule.js';

const MAX_COMBINATIONS = 10_000;

/** How many lists the libraries multiply the pattern out to, before each match. */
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
      const cause = `${library} multiplies these alternatives out to over ${MAX_COMBINATIONS} at each start, which is slow.`;
      yield finding(usage, `${cause} Use "[options]", and check exclusions in the program.`);
    }
  },
};
