import { createSuggester } from '../suggester.js';
import { finding, type LintRule } from '../rule.js';
import { misspeltShortcuts } from '../misspelt-shortcuts.js';
import { isBuiltIn } from '../context.js';

export const rule: LintRule = {
  severity: 'warning',
  *check(context) {
    const { described, occurrences, tokens, allLinesParsed, document } = context;
    if (!allLinesParsed || tokens.some(({ text }) => text === 'options') || misspeltShortcuts(context).length > 0)
      return;
    const suggestFor = createSuggester(
      [...occurrences.keys()].filter((option) => !option.described).map(({ dest }) => dest),
    );
    // Other rules report a flag that is written with the wrong dashes.
    const withoutDashes = (word: string): string => word.replace(/\p{Pd}|\u2212|=.*/gu, '');
    const withWrongDashes = new Set(
      tokens.filter(({ text }) => /^-\w\w|[^\P{Pd}-]|\u2212/u.test(text)).map(({ text }) => withoutDashes(text)),
    );
    for (const option of described) {
      if (withWrongDashes.has(withoutDashes(option.dest))) continue;
      if (occurrences.has(option) || isBuiltIn(option) || document.options.find(option.dest) !== option) continue;
      const suggestion = suggestFor(option.dest);
      const remedy = suggestion
        ? `The usage has ${suggestion}: use the same spelling in both places.`
        : 'Add it or "[options]" to a usage line.';
      yield finding(option.position, `No usage line allows ${option.dest}, so it can never be used. ${remedy}`);
    }
  },
};
