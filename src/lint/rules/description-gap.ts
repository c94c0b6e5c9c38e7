import { finding, replace, type Rule } from '../rule.js';
import { signatureOf } from '../signature.js';

export const rule: Rule = {
  severity: 'error',
  *check({ described, uses }) {
    for (const option of described) {
      const { prose, isCertain } = signatureOf(option);
      if (!prose) continue;
      const isUsedAsFlag = uses.get(option)?.some(({ placeholder }) => placeholder === undefined);
      const isFirst = option.described.signature.placeholders[0]?.column === prose.column;
      const effect = isFirst ? `as a value that ${option.dest} takes` : `as part of the signature of ${option.dest}`;
      const message = `After one space, "${prose.text}" is read ${effect}. Put two spaces before the description.`;
      yield finding(prose, message, isCertain || isUsedAsFlag ? replace(prose, 0, ' ') : undefined);
    }
  },
};
