import { hinter } from '../hints.js';
import { finding, type Rule } from '../rule.js';
import { misspeltShortcuts } from '../shortcut.js';
import { isBuiltIn } from '../subject.js';

export const rule: Rule = {
  severity: 'warning',
  *check(subject) {
    const { described, uses, tokens, isWhole, document } = subject;
    if (!isWhole || tokens.some(({ text }) => text === 'options') || misspeltShortcuts(subject).length > 0) return;
    const hint = hinter([...uses.keys()].filter((option) => !option.described).map(({ dest }) => dest));
    // A flag with the wrong dashes has a finding of its own.
    const undashed = (word: string): string => word.replace(/\p{Pd}|\u2212|=.*/gu, '');
    const misdashed = new Set(
      tokens.filter(({ text }) => /^-\w\w|[^\P{Pd}-]|\u2212/u.test(text)).map(({ text }) => undashed(text)),
    );
    for (const option of described) {
      if (misdashed.has(undashed(option.dest))) continue;
      if (uses.has(option) || isBuiltIn(option) || document.options.find(option.dest) !== option) continue;
      const near = hint(option.dest);
      const remedy = near ? `The usage has ${near}: spell both alike.` : 'Add it or "[options]" to a usage line.';
      yield finding(option.position, `No usage line allows ${option.dest}, so it is always refused. ${remedy}`);
    }
  },
};
