import { finding, type Rule } from '../rule.js';

export const rule: Rule = {
  severity: 'info',
  *check({ library, spec, words }) {
    const first = words.find(({ atoms }) => atoms[0]?.kind === 'positional');
    if (!library || !first || spec.tokens?.optionsFirst || words.some(({ text }) => text === '--')) return;
    const cause = `${library} takes a "--" for a value, so ${first.text} cannot start with a dash.`;
    yield finding(first, `${cause} Put "[--]" before the positionals that may.`);
  },
};
