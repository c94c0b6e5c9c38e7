import { finding, type PortabilityRule } from '../rule.js';

export const rule: PortabilityRule = {
  isPortability: true,
  severity: 'error',
  *check({ library, document: { section } }) {
    const [first, ...rest] = section.program.split(' ');
    const [pattern] = section.patterns;
    if (!pattern || rest.length === 0) return;
    const cause = `${library} reads only "${first ?? ''}" as the program name, and requires "${rest.join(' ')}" after it.`;
    yield finding(pattern, `${cause} Start each usage line with "${rest.at(-1) ?? ''}" alone.`);
  },
};
