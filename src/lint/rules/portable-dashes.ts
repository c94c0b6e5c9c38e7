import { isDoubleDash } from '../../model/targets.js';
import { sampleMatcherOf } from '../sample-matcher.js';
import { finding, type PortabilityRule } from '../rule.js';

export const rule: PortabilityRule = {
  isPortability: true,
  severity: 'error',
  *check(context) {
    const { library } = context;
    const matcher = sampleMatcherOf(context);
    for (const line of matcher.lines) {
      if (!line.leaves.some((node) => isDoubleDash(matcher.targetOf(node)))) continue;
      for (const { leaves } of matcher.sampler.samples(line.pattern)) {
        const matched = matcher.match(line, leaves, 'stock');
        const misassigned = matched && matcher.findMisassignment(leaves, matched);
        if (!misassigned || !isDoubleDash(matcher.targetOf(misassigned.intended))) continue;
        const actual = matcher.nameOf(misassigned.actual);
        const message = `${library} matches this "--" as ${actual} in ${matcher.formatSample(leaves)}. Put "[--]" before ${actual}.`;
        yield finding(matcher.positionOf(line, misassigned.intended), message);
        break;
      }
    }
  },
};
