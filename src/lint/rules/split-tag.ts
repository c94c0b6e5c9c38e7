import { descriptionsOf } from '../descriptions.js';
import { finding, type Rule } from '../rule.js';

export const rule: Rule = {
  severity: 'warning',
  *check(subject) {
    for (const { nearTags } of descriptionsOf(subject)) {
      for (const near of nearTags) {
        if (!near.isSplit || near.meant !== near.name.toLowerCase()) continue;
        yield finding(near, `A [${near.meant}: ...] that goes over two lines is only prose. Put all of it on one.`);
      }
    }
  },
};
