import { programNameLength } from '../../docopt/usage-section.js';
import { itemAt } from '../../model/lists.js';
import { readerFindings, replace, type LintRule } from '../rule.js';

const HEADING_LENGTH = 'usage:'.length;

export const rule: LintRule = {
  severity: 'error',
  check(context) {
    const { lines, section } = context.document;
    return readerFindings(context, 'second-usage').map((found) => {
      const rest = itemAt(lines, found.line - 1).text.slice(found.column - 1 + HEADING_LENGTH);
      const canMerge = found.line === section.end + 1 && programNameLength(rest.trimStart(), section.program) > 0;
      return canMerge ? { ...found, fix: replace(found, HEADING_LENGTH, ' '.repeat(HEADING_LENGTH)) } : found;
    });
  },
};
