import { finding, type LintRule } from '../rule.js';
import { atomOf, isBuiltIn } from '../context.js';

export const rule: LintRule = {
  severity: 'warning',
  *check({ document }) {
    for (const { branches } of document.usageLines) {
      const [first = [], second = []] = branches;
      const head = atomOf(first[0]);
      const last = atomOf(first.at(-1));
      const next = atomOf(second[0]);
      const isShared =
        head?.kind === 'command' ||
        (first[0]?.kind === 'optional' && first[0].branches[0]?.[0]?.token.text === 'options');
      if (
        !second[0] ||
        first.length < 2 ||
        !isShared ||
        !last ||
        !next ||
        next.kind === 'command' ||
        last.kind === 'command'
      )
        continue;
      if (next.kind === 'option' && isBuiltIn(next.option)) continue;
      const cause = `Outside brackets, "|" splits the whole line, so ${second[0].token.text} cannot be combined with the start of the line.`;
      yield finding(second[0].token, `${cause} Put the alternatives in parentheses.`);
    }
  },
};
