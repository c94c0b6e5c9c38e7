import { finding, replace, type Rule } from '../rule.js';
import { misspeltShortcuts } from '../shortcut.js';

export const rule: Rule = {
  severity: 'warning',
  *check(subject) {
    const isRepeated = new Set(
      subject.tokens.filter((_, at, all) => all[at + 1]?.text !== ']' || all[at + 2]?.text === '...'),
    );
    for (const token of misspeltShortcuts(subject)) {
      const message = `"${token.text}" is a word like any other, and allows no option. Write "[options]".`;
      // Repeated, the shortcut would turn each value into a list.
      yield finding(token, message, isRepeated.has(token) ? undefined : replace(token, token.text.length, 'options'));
    }
  },
};
