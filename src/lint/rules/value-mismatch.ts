import { faultsOf, finding, type Rule } from '../rule.js';
import { isMisread } from '../signature.js';

export const rule: Rule = {
  severity: 'error',
  *check(subject) {
    const explained = new Set<string>();
    for (const option of subject.described.filter(isMisread)) {
      for (const { token } of subject.uses.get(option) ?? []) explained.add(`${token.line}:${token.column}`);
    }
    yield* faultsOf(subject, 'value-mismatch').filter(({ line, column }) => !explained.has(`${line}:${column}`));

    for (const [option, uses] of subject.uses) {
      for (const { token, flag, swallowed } of uses) {
        if (!swallowed || swallowed.text === option.placeholder) continue;
        const isNoValue = swallowed.type !== 'word' || /^--?\p{L}/u.test(swallowed.text);
        if (!isNoValue || explained.has(`${token.line}:${token.column}`)) continue;
        const whole = `${flag}${flag.startsWith('--') ? '=' : ' '}${option.placeholder || '<value>'}`;
        const cause = `${flag} takes a value on line ${option.position.line}, so "${swallowed.text}" is read as that value.`;
        yield finding(token, `${cause} Write "${whole}" here.`);
      }
    }
  },
};
