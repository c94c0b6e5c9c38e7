import { isPositional, takesValue } from '../../model/targets.js';
import { descriptionsOf } from '../descriptions.js';
import { finding, shiftedBy, type LintRule } from '../rule.js';

const DEFAULT = /\[default: /i;

export const rule: LintRule = {
  severity: 'warning',
  *check(context) {
    const { tokens, terms, document } = context;
    for (const { argument, tags } of descriptionsOf(context)) {
      const [first, second] = tags.filter(({ name }) => name === 'default');
      if (first && isPositional(argument)) {
        const remedy = 'Apply the default in the program and mention it in plain words, or make this an option.';
        yield finding(first, `Only options have defaults, so ${argument.dest} stays empty. ${remedy}`);
      } else if (second && takesValue(argument)) {
        yield finding(second, `${argument.dest} already has a default, on line ${first?.line ?? 0}. Remove one.`);
      }
    }
    for (const [at, token] of tokens.entries()) {
      if (!/^default:/i.test(token.text) || tokens[at - 1]?.text !== '[') continue;
      yield finding(
        token,
        `In a usage line, "${token.text}" is read as a command. Move the default to the option's description.`,
      );
    }
    for (const entry of document.otherEntries) {
      const { term, heading } = entry;
      const index = term.text.search(DEFAULT);
      if (
        index < 0 ||
        terms.used.has(entry) ||
        !/options?$/i.test(heading?.title ?? '') ||
        /^[^\p{L}[]/u.test(term.text)
      )
        continue;
      yield finding(
        shiftedBy(term, index),
        'This default does not belong to any option. Indent the line below its option.',
      );
    }
  },
};
