import { finding, type Rule } from '../rule.js';
import { proseOf } from '../usage-rows.js';

export const rule: Rule = {
  severity: 'error',
  check: (subject) =>
    proseOf(subject).map((word) =>
      finding(
        word,
        `From "${word.text}" on, each word is read as a command. Move the prose below the usage, after a blank line.`,
      ),
    ),
};
