import { areAdjacent } from '../context.js';
import { finding, shiftedBy, type LintRule } from '../rule.js';

/** A flag and its value, in a usage line whose tokens are joined by single spaces. */
const SPACED_EQUALS = /^(--?[^\s=-][^\s=]*)(?: = ?|= )([^\s[\]()|=-][^\s[\]()|]*)/;

export const rule: LintRule = {
  severity: 'error',
  *check({ document }) {
    for (const { tokens } of document.section.patterns) {
      for (const [at, token] of tokens.entries()) {
        const words = tokens.slice(at, at + 3).filter(({ line }) => line === token.line);
        const [matched, flag = '', value = ''] = SPACED_EQUALS.exec(words.map(({ text }) => text).join(' ')) ?? [];
        const last = matched && words[matched.split(' ').length - 1];
        if (!last || last.type !== 'word' || areAdjacent(token, words[1])) continue;
        // A description such as "--times=" shows that the placeholder was left out on purpose.
        if (document.options.find(flag)?.described?.entry.term.text.endsWith('=')) continue;
        const separator = flag.startsWith('--') ? '=' : ' ';
        const fix = {
          start: shiftedBy(token, flag.length),
          end: shiftedBy(last, last.text.indexOf(value)),
          text: separator,
        };
        const message = `With a space beside "=", ${value} is not read as the value of ${flag}. Write "${flag}${separator}${value}".`;
        yield finding(token, message, fix);
      }
    }
  },
};
