import type { Leaf } from '../../model/pattern.js';
import { sampleMatcherOf, type PatternLine } from '../sample-matcher.js';
import { finding, type PortabilityRule } from '../rule.js';

export const rule: PortabilityRule = {
  isPortability: true,
  severity: 'error',
  *check(context) {
    const { library } = context;
    const matcher = sampleMatcherOf(context);
    const isRefused = (line: PatternLine, sample: readonly Leaf[]): boolean =>
      [line, ...matcher.lines].every((one) => !matcher.match(one, sample, 'stock'));
    for (const line of matcher.lines) {
      for (const { leaves } of matcher.sampler.samples(line.pattern)) {
        if (matcher.match(line, leaves, 'stock') || !isRefused(line, leaves)) continue;
        const cause = `${library} refuses ${matcher.formatSample(leaves)}: it never gives back what an earlier part took.`;
        yield finding(line.usage, `${cause} Put required parts first, or give each form its own usage line.`);
        break;
      }
    }
  },
};
