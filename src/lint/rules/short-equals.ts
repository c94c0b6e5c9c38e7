import { finding, replace, shiftedBy, type LintRule } from '../rule.js';

export const rule: LintRule = {
  severity: 'info',
  *check({ described }) {
    for (const { described: own } of described) {
      const { term } = own.entry;
      for (const flag of own.signature.flags) {
        if (flag.text.length !== 2 || term.text[flag.column - term.column + 2] !== '=') continue;
        const message = `Typing ${flag.text}=x, as shown here, passes the value "=x". Replace the "=" with a space.`;
        const isSpaced = term.text[flag.column - term.column + 3] === ' ';
        yield finding(flag, message, isSpaced ? undefined : replace(shiftedBy(flag, 2), 1, ' '));
      }
    }
  },
};
