import { finding, type LintRule } from '../rule.js';

export const rule: LintRule = {
  severity: 'warning',
  *check({ document }) {
    for (const { dest, placeholder, position, described } of document.options.all) {
      if (dest !== '-h' || placeholder === undefined || (described?.signature.placeholders.length ?? 0) > 1) continue;
      const remedy = 'Give it a long flag too, as in "-h, --host=<name>", or use another letter.';
      yield finding(position, `docopt prints the help for -h, even if it is given a value. ${remedy}`);
    }
  },
};
