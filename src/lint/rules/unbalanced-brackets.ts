import { readerFindings, replace, shiftedBy, type LintRule } from '../rule.js';

export const rule: LintRule = {
  severity: 'error',
  check(context) {
    const tokensByLine = new Map(context.document.section.patterns.map(({ tokens }) => [tokens.at(-2)?.line, tokens]));
    return readerFindings(context, 'unbalanced-brackets').map((found) => {
      const [opener, last] = tokensByLine.get(found.line)?.slice(-2) ?? [];
      // With one word after the opening bracket, there is only one place to close it.
      if (opener?.column !== found.column || !opener.type.startsWith('open') || last?.type !== 'word') return found;
      return { ...found, fix: replace(shiftedBy(last, last.text.length), 0, opener.text === '[' ? ']' : ')') };
    });
  },
};
