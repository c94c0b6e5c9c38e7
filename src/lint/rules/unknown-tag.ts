import { TAG_NAMES } from '../../docopt/tags.js';
import { descriptionsOf } from '../descriptions.js';
import { finding, type LintRule } from '../rule.js';

/** The names that other tools use for our tags. */
const SYNONYMS = new Map(
  Object.entries({
    choices: ['enum', 'values', 'oneof'],
    range: ['min', 'max'],
    requires: ['needs', 'depends'],
    conflicts: ['excludes'],
    accept: ['ext', 'extensions'],
  }).flatMap(([tag, names]) => names.map((name) => [name, tag] as const)),
);

export const rule: LintRule = {
  severity: 'warning',
  *check(context) {
    for (const { lookalikes } of descriptionsOf(context)) {
      for (const lookalike of lookalikes) {
        const { name, closestTag, separator, value } = lookalike;
        if (lookalike.opener !== '[' || !/[:=]/.test(separator) || value.startsWith('//')) continue;
        if (closestTag === 'default' || closestTag === name.toLowerCase()) continue;
        const suggestion = closestTag ?? SYNONYMS.get(name.toLowerCase());
        // Without a space, as in "[host:port]", it is more likely notation.
        if (!suggestion && !/: /.test(separator)) continue;
        const remedy = suggestion
          ? `Did you mean "${suggestion}"?`
          : `Use one of ${TAG_NAMES.join(', ')}, or put ordinary remarks in parentheses.`;
        yield finding(lookalike, `Unknown tag "${name}" has no effect. ${remedy}`);
      }
    }
  },
};
