import { hinter } from '../hints.js';
import { finding, type Rule } from '../rule.js';
import { misspeltShortcuts } from '../shortcut.js';
import { isBuiltIn } from '../subject.js';

export const rule: Rule = {
  severity: 'warning',
  *check(subject) {
    const { described, uses } = subject;
    // A text with no descriptions of its own has forgotten none.
    if (described.every(isBuiltIn)) return;
    const hint = hinter(described.filter((option) => !uses.has(option)).flatMap(({ flags }) => flags));
    const meantForShortcut = new Set(misspeltShortcuts(subject).map(({ text }) => text));
    for (const [option, [first]] of uses) {
      if (!first || option.described || isBuiltIn(option) || meantForShortcut.has(option.dest)) continue;
      // What is no row of letters, or no flag, has rules of its own.
      const { atoms, text } = first.token;
      const unknown = atoms.filter((atom) => atom.kind === 'option' && !atom.option.described);
      if (unknown.length > 3 || !/^--?[\p{L}\p{N}?][\p{L}\p{N}_.-]*$/u.test(option.dest) || /^-\w+[^-\w]/.test(text))
        continue;
      const near = hint(option.dest);
      const remedy = near ? `Did you mean ${near}?` : 'Add a line for it under "Options:".';
      yield finding(first.token, `${option.dest} is not described. ${remedy}`);
    }
  },
};
