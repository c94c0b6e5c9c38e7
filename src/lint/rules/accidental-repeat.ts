import { isList } from '../../argv/pattern/values.js';
import type { DeclaredOption } from '../../docopt/options.js';
import { finding, type LintRule } from '../rule.js';
import { nodesOf, wordsOf } from '../context.js';

export const rule: LintRule = {
  severity: 'warning',
  *check({ spec, document }) {
    const lists = new Set(spec.arguments.filter(isList).map(({ dest }) => dest));
    for (const { branches } of lists.size > 0 ? document.usageLines : []) {
      for (const items of branches) {
        const spellings = new Map<DeclaredOption, string>();
        for (const item of items) {
          const inItem = wordsOf(nodesOf([[item]])).flatMap((token) =>
            token.atoms.filter((atom) => atom.kind === 'option').map((atom) => ({ token, ...atom })),
          );
          for (const { token, option, flag } of inItem) {
            const before = spellings.get(option);
            if (before === undefined || before === flag || !lists.has(option.dest)) continue;
            const cause = `${before} and ${flag} are the same option, so naming both turns its value into a list.`;
            yield finding(token, `${cause} Keep only one: either spelling allows both.`);
          }
          for (const { option, flag } of inItem) spellings.set(option, flag);
        }
      }
    }
  },
};
