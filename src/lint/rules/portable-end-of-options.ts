import { finding, type PortabilityRule } from '../rule.js';

export const rule: PortabilityRule = {
  isPortability: true,
  severity: 'info',
  *check({ library, spec, words }) {
    const first = words.find(({ atoms }) => atoms[0]?.kind === 'positional');
    if (!first || spec.tokens?.optionsFirst || words.some(({ text }) => text === '--')) return;
    const cause = `${library} reads "--" as a value, so ${first.text} cannot start with a dash.`;
    yield finding(first, `${cause} Put "[--]" before any positional that needs to.`);
  },
};
