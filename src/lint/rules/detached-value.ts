import { finding, type LintRule } from '../rule.js';
import { atomOf } from '../context.js';

export const rule: LintRule = {
  severity: 'warning',
  *check({ nodes, words, terms }) {
    const explained = new Set([...terms.entries.keys()].map(({ dest }) => dest));
    for (const node of nodes) {
      if (node.kind !== 'optional') continue;
      for (const [first, second, third] of node.branches) {
        const flag = atomOf(first);
        const value = atomOf(second);
        if (!first || third || flag?.kind !== 'option' || value?.kind !== 'positional') continue;
        const { option } = flag;
        if (option.placeholder !== undefined || explained.has(value.name)) continue;
        if (option.described && node.branches.length > 1) continue;
        const remedy = option.described
          ? `Add ${value.name} after its flags on line ${option.position.line}`
          : `Describe it as "${flag.flag} ${value.name}" under "Options:"`;
        const cause = `${flag.flag} takes no value, so ${value.name} is read as a separate positional.`;
        yield finding(first.token, `${cause} ${remedy}, or give each its own brackets.`);
      }
    }
    for (const word of words) {
      const [, flag, value] = /^(-[^-])=?(<.*>|(?<==).+)$/.exec(word.text) ?? [];
      if (value === undefined || word.atoms.length < 2) continue;
      const cause = `${flag ?? ''} is not described as taking a value, so each character of "${word.text}" is read as an option.`;
      yield finding(word, `${cause} Describe it as "${flag ?? ''} ${value}" under "Options:".`);
    }
  },
};
