import { groupBy, itemAt } from '../../model/lists.js';
import { finding, removeLines, type LintRule } from '../rule.js';
import { repeatedLines } from '../usage-rows.js';

export const rule: LintRule = {
  severity: 'warning',
  *check(context) {
    const starts = groupBy(context.document.section.patterns, ({ line }) => line);
    for (const [line, first] of repeatedLines(context)) {
      const end = line.tokens.at(-1)?.line ?? line.line;
      const standsAlone = itemAt(context.document.lines, line.line - 1).start + 1 === line.column;
      const isShared = (starts.get(end)?.length ?? 0) > Number(end === line.line);
      const fix = standsAlone && !isShared ? removeLines(context, line.line, end) : undefined;
      yield finding(line, `This usage line repeats line ${first.line}. Remove it.`, fix);
    }
  },
};
