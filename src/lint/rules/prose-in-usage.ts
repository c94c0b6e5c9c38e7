import { finding, type LintRule } from '../rule.js';
import { proseStartsOf } from '../usage-rows.js';

export const rule: LintRule = {
  severity: 'error',
  check: (context) =>
    proseStartsOf(context).map((word) =>
      finding(
        word,
        `From "${word.text}" on, each word is read as a command. Move this text below the usage section, after a blank line.`,
      ),
    ),
};
