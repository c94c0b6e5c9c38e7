import { finding, replace, type LintRule } from '../rule.js';
import { signatureMistakesOf } from '../signature-mistakes.js';

export const rule: LintRule = {
  severity: 'error',
  *check({ described, occurrences }) {
    for (const option of described) {
      const { prose, isCertain } = signatureMistakesOf(option);
      if (!prose) continue;
      const isUsedAsFlag = occurrences.get(option)?.some(({ placeholder }) => placeholder === undefined);
      const isFirst = option.described.signature.placeholders[0]?.column === prose.column;
      const effect = isFirst ? `as a value that ${option.dest} takes` : `as part of the flags of ${option.dest}`;
      const message = `After one space, "${prose.text}" is read ${effect}. Put two spaces before the description.`;
      yield finding(prose, message, isCertain || isUsedAsFlag ? replace(prose, 0, ' ') : undefined);
    }
  },
};
