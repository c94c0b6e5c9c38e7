import { faultsOf, replace, shifted, type Rule } from '../rule.js';

export const rule: Rule = {
  severity: 'error',
  check(subject) {
    const lastButOne = new Map(subject.document.section.patterns.map(({ tokens }) => [tokens.at(-2)?.line, tokens]));
    return faultsOf(subject, 'unbalanced-brackets').map((fault) => {
      const [opener, last] = lastButOne.get(fault.line)?.slice(-2) ?? [];
      // With one word after the opening bracket, there is only one place to close it.
      if (opener?.column !== fault.column || !opener.type.startsWith('open') || last?.type !== 'word') return fault;
      return { ...fault, fix: replace(shifted(last, last.text.length), 0, opener.text === '[' ? ']' : ')') };
    });
  },
};
