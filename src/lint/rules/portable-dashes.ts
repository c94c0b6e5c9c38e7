import { isDoubleDash } from '../../model/targets.js';
import { readingsOf } from '../readings.js';
import { finding, type PortabilityRule } from '../rule.js';

export const rule: PortabilityRule = {
  isPortability: true,
  severity: 'error',
  *check(subject) {
    const { library } = subject;
    const readings = readingsOf(subject);
    for (const line of readings.lines) {
      if (!line.leaves.some((node) => isDoubleDash(readings.targetOf(node)))) continue;
      for (const { leaves } of readings.sampler.samples(line.pattern)) {
        const reading = readings.read(line, leaves, 'stock');
        const wrong = reading && readings.misreading(leaves, reading);
        if (!wrong || !isDoubleDash(readings.targetOf(wrong.meant))) continue;
        const taker = readings.nameOf(wrong.taker);
        const message = `${library} gives this "--" to ${taker} in ${readings.show(leaves)}. Put "[--]" before ${taker}.`;
        yield finding(readings.placeOf(line, wrong.meant), message);
        break;
      }
    }
  },
};
