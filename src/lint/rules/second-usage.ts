import { programNameLength } from '../../docopt/usage-section.js';
import { itemAt } from '../../model/lists.js';
import { faultsOf, replace, type Rule } from '../rule.js';

const LENGTH = 'usage:'.length;

export const rule: Rule = {
  severity: 'error',
  check(subject) {
    const { lines, section } = subject.document;
    return faultsOf(subject, 'second-usage').map((fault) => {
      const rest = itemAt(lines, fault.line - 1).text.slice(fault.column - 1 + LENGTH);
      const joins = fault.line === section.end + 1 && programNameLength(rest.trimStart(), section.program) > 0;
      return joins ? { ...fault, fix: replace(fault, LENGTH, ' '.repeat(LENGTH)) } : fault;
    });
  },
};
