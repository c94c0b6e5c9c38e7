import { finding, replace, shiftedBy, type LintRule } from '../rule.js';
import { areAdjacent } from '../context.js';

export const rule: LintRule = {
  severity: 'error',
  *check({ words, tokens }) {
    for (const word of words) {
      if (word.text !== '...') continue;
      yield finding(word, 'Nothing stands before these dots to repeat, so they are a command. Write "<name>...".');
    }
    for (const [at, token] of tokens.entries()) {
      const before = tokens[at - 1];
      if (before?.type === 'ellipsis' && areAdjacent(before, token) && /^\.+$/.test(token.text)) {
        const fix = replace(token, token.text.length, '');
        yield finding(before, 'Only three dots repeat what stands before them. Remove the others.', fix);
        continue;
      }
      const dots = token.type === 'word' ? /(?:\.\.|…)$/.exec(token.text) : null;
      // After a command, as in "cd ..", two dots may be meant as they are.
      if (!dots || (token.text === '..' && /^\p{Ll}/u.test(before?.text ?? 'a'))) continue;
      const place = shiftedBy(token, dots.index);
      const canRepeat = dots.index > 0 || /^(?:word|close)/.test(before?.type ?? '');
      const message = `"${dots[0]}" repeats nothing, and is read as a word. Write three dots, "...".`;
      yield finding(place, message, canRepeat ? replace(place, dots[0].length, '...') : undefined);
    }
  },
};
