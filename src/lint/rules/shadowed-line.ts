import { isCommand, isInformational } from '../../model/targets.js';
import { overlapsOf } from '../overlaps.js';
import { readingsOf } from '../readings.js';
import { finding, type Rule } from '../rule.js';
import { repeatedLines } from '../usage-rows.js';

export const rule: Rule = {
  severity: 'warning',
  *check(subject) {
    const readings = readingsOf(subject);
    for (const { line, earlier, isTotal, misread } of overlapsOf(subject)) {
      if (!isTotal || repeatedLines(subject).has(line.usage)) continue;
      const cause = `This usage line is never chosen, because line ${earlier.usage.line} takes all that it allows`;
      if (misread) {
        const [meant, taker] = [readings.nameOf(misread.meant), readings.nameOf(misread.taker)];
        const remedy = isCommand(readings.targetOf(misread.meant))
          ? 'Move it above that line.'
          : 'Add a command or an option that tells them apart.';
        yield finding(line.usage, `${cause}, with ${meant} as ${taker}. ${remedy}`);
      } else if (!line.leaves.every((node) => isInformational(readings.targetOf(node)))) {
        yield finding(line.usage, `${cause}. Remove it, or make that line allow less.`);
      }
    }
  },
};
