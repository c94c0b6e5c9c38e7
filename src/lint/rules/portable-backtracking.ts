import type { Leaf } from '../../model/pattern.js';
import { sampleMatcherOf, type PatternLine } from '../sample-matcher.js';
import { finding, type PortabilityRule } from '../rule.js';

export const rule: PortabilityRule = {
  isPortability: true,
  severity: 'error',
  *check(context) {
    const { library } = context;
    const matcher = sampleMatcherOf(context);
    const isRejected = (line: PatternLine, sample: readonly Leaf[]): boolean =>
      [line, ...matcher.lines].every((one) => !matcher.match(one, sample, 'stock'));
    for (const line of matcher.lines) {
      for (const { leaves } of matcher.sampler.samples(line.pattern)) {
        if (matcher.match(line, leaves, 'stock') || !isRejected(line, leaves)) continue;
        const cause = `${library} rejects ${matcher.formatSample(leaves)}, because it does not backtrack once an earlier part has consumed a word.`;
        yield finding(line.usage, `${cause} Put required parts first, or give each form its own usage line.`);
        break;
      }
    }
  },
};
