import { isCommand } from '../../model/targets.js';
import { overlapsOf } from '../overlaps.js';
import { readingsOf, type Misreading } from '../readings.js';
import { rivalriesOf } from '../rivalries.js';
import { finding, type Rule } from '../rule.js';

export const rule: Rule = {
  severity: 'warning',
  *check(subject) {
    const readings = readingsOf(subject);
    const twoReadings = ({ sample, meant, taker }: Misreading): string =>
      `${readings.show(sample)} has two readings, and ${readings.nameOf(meant)} is taken for ${readings.nameOf(taker)}`;
    for (const rivalry of rivalriesOf(subject)) {
      if (rivalry.isTotal) continue;
      const remedy = 'Give each reading its own usage line, the narrower one first, or make one part an option.';
      yield finding(readings.placeOf(rivalry.line, rivalry.meant), `${twoReadings(rivalry)}. ${remedy}`);
    }
    for (const { line, earlier, isTotal, misread } of overlapsOf(subject)) {
      if (isTotal || !misread) continue;
      const isWord = isCommand(readings.targetOf(misread.meant));
      const remedy = isWord
        ? 'Move this line above that one.'
        : 'Use one name in both, or tell them apart by a command.';
      yield finding(
        readings.placeOf(line, misread.meant),
        `${twoReadings(misread)} by line ${earlier.usage.line}. ${remedy}`,
      );
    }
  },
};
