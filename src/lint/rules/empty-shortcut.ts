import { indexScope } from '../../model/spec-index.js';
import { finding, type LintRule } from '../rule.js';

export const rule: LintRule = {
  severity: 'warning',
  *check({ spec, words, described, allLinesParsed }) {
    const word = words.find(({ atoms }) => atoms[0]?.kind === 'shortcut');
    if (!word || !allLinesParsed || indexScope(spec).shortcut.size > 0) return;
    const cause =
      described.length > 0 ? 'every described option is already named in a usage line' : 'no option is described';
    const remedy =
      described.length > 0 ? 'List the options that this line should allow' : 'Describe some under "Options:"';
    yield finding(word, `[options] includes no options, because ${cause}. ${remedy}, or remove it.`);
  },
};
