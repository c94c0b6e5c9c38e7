import { finding, replace, type LintRule } from '../rule.js';
import { misspeltShortcuts } from '../misspelt-shortcuts.js';

export const rule: LintRule = {
  severity: 'warning',
  *check(context) {
    const isRepeated = new Set(
      context.tokens.filter((_, at, all) => all[at + 1]?.text !== ']' || all[at + 2]?.text === '...'),
    );
    for (const token of misspeltShortcuts(context)) {
      const message = `"${token.text}" is a word like any other, and allows no option. Write "[options]".`;
      // Repeated, the shortcut would turn each value into a list.
      yield finding(token, message, isRepeated.has(token) ? undefined : replace(token, token.text.length, 'options'));
    }
  },
};
