import type { Leaf } from '../../model/pattern.js';
import { readingsOf, type PatternLine } from '../readings.js';
import { finding, type PortabilityRule } from '../rule.js';

export const rule: PortabilityRule = {
  isPortability: true,
  severity: 'error',
  *check(subject) {
    const { library } = subject;
    const readings = readingsOf(subject);
    const isRefused = (line: PatternLine, sample: readonly Leaf[]): boolean =>
      [line, ...readings.lines].every((one) => !readings.read(one, sample, 'stock'));
    for (const line of readings.lines) {
      for (const { leaves } of readings.sampler.samples(line.pattern)) {
        if (readings.read(line, leaves, 'stock') || !isRefused(line, leaves)) continue;
        const cause = `${library} refuses ${readings.show(leaves)}: it never gives back what an earlier part took.`;
        yield finding(line.usage, `${cause} Put required parts first, or give each form its own usage line.`);
        break;
      }
    }
  },
};
