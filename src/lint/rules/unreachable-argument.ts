import { isCommand } from '../../model/targets.js';
import { readingsOf } from '../readings.js';
import { rivalriesOf } from '../rivalries.js';
import { finding, type Rule } from '../rule.js';

export const rule: Rule = {
  severity: 'warning',
  *check(subject) {
    const readings = readingsOf(subject);
    for (const { line, meant, taker, isTotal } of rivalriesOf(subject)) {
      if (!isTotal) continue;
      const [name, other] = [readings.nameOf(meant), readings.nameOf(taker)];
      const remedy = isCommand(readings.targetOf(meant))
        ? `Put it before ${other}.`
        : 'Merge the two, or make one an option.';
      yield finding(
        readings.placeOf(line, meant),
        `${name} never gets a word, because ${other} takes it first. ${remedy}`,
      );
    }
  },
};
