import { groupBy, itemAt } from '../../model/lists.js';
import { finding, removeLines, type Rule } from '../rule.js';
import { repeatedLines } from '../usage-rows.js';

export const rule: Rule = {
  severity: 'warning',
  *check(subject) {
    const starts = groupBy(subject.document.section.patterns, ({ line }) => line);
    for (const [line, first] of repeatedLines(subject)) {
      const end = line.tokens.at(-1)?.line ?? line.line;
      const standsAlone = itemAt(subject.document.lines, line.line - 1).start + 1 === line.column;
      const isShared = (starts.get(end)?.length ?? 0) > Number(end === line.line);
      const fix = standsAlone && !isShared ? removeLines(subject, line.line, end) : undefined;
      yield finding(line, `This usage line repeats line ${first.line}. Remove it.`, fix);
    }
  },
};
