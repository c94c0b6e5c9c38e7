import { indexScope } from '../../model/spec-index.js';
import { finding, type LintRule } from '../rule.js';

export const rule: LintRule = {
  severity: 'warning',
  *check({ spec, words, described, allLinesParsed }) {
    const word = words.find(({ atoms }) => atoms[0]?.kind === 'shortcut');
    if (!word || !allLinesParsed || indexScope(spec).shortcut.size > 0) return;
    const cause = described.length > 0 ? 'a usage line names each described option' : 'no option is described';
    const remedy = described.length > 0 ? 'Name here those that it should allow' : 'Describe some under "Options:"';
    yield finding(word, `[options] stands for nothing, since ${cause}. ${remedy}, or remove it.`);
  },
};
