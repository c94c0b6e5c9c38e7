import { descriptionsOf } from '../descriptions.js';
import { finding, type Rule } from '../rule.js';
import { defaultFault } from '../value-faults.js';

export const rule: Rule = {
  severity: 'error',
  *check(subject) {
    for (const { argument, tags } of descriptionsOf(subject)) {
      const tag = tags.find(({ name }) => name === 'default');
      const fault = tag && defaultFault(argument);
      if (fault) yield finding(tag, fault);
    }
  },
};
