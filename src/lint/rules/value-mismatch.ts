import { readerFindings, finding, type LintRule } from '../rule.js';
import { takesValueByMistake } from '../signature-mistakes.js';

export const rule: LintRule = {
  severity: 'error',
  *check(context) {
    const explained = new Set<string>();
    for (const option of context.described.filter(takesValueByMistake)) {
      for (const { token } of context.occurrences.get(option) ?? []) explained.add(`${token.line}:${token.column}`);
    }
    yield* readerFindings(context, 'value-mismatch').filter(({ line, column }) => !explained.has(`${line}:${column}`));

    for (const [option, occurrences] of context.occurrences) {
      for (const { token, flag, valueToken } of occurrences) {
        if (!valueToken || valueToken.text === option.placeholder) continue;
        const isNoValue = valueToken.type !== 'word' || /^--?\p{L}/u.test(valueToken.text);
        if (!isNoValue || explained.has(`${token.line}:${token.column}`)) continue;
        const corrected = `${flag}${flag.startsWith('--') ? '=' : ' '}${option.placeholder || '<value>'}`;
        const cause = `${flag} takes a value on line ${option.position.line}, so "${valueToken.text}" is read as that value.`;
        yield finding(token, `${cause} Write "${corrected}" here.`);
      }
    }
  },
};
