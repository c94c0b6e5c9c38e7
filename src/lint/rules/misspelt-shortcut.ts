import { finding, replace, type LintRule } from '../rule.js';
import { misspeltShortcuts } from '../misspelt-shortcuts.js';

export const rule: LintRule = {
  severity: 'warning',
  *check(context) {
    const isRepeated = new Set(
      context.tokens.filter((_, at, all) => all[at + 1]?.text !== ']' || all[at + 2]?.text === '...'),
    );
    for (const token of misspeltShortcuts(context)) {
      const message = `"${token.text}" is read as an ordinary word, so it does not allow any options. Write "[options]".`;
      // A repeated `[options]` would turn every value into a list, so that case gets no fix.
      yield finding(token, message, isRepeated.has(token) ? undefined : replace(token, token.text.length, 'options'));
    }
  },
};
