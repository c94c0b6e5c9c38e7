import { TAG_NAMES } from '../../docopt/tags.js';
import { descriptionsOf } from '../descriptions.js';
import { finding, type Rule } from '../rule.js';

/** What other tools call the same thing. */
const SYNONYMS = new Map(
  Object.entries({
    choices: ['enum', 'values', 'oneof'],
    range: ['min', 'max'],
    requires: ['needs', 'depends'],
    conflicts: ['excludes'],
    accept: ['ext', 'extensions'],
  }).flatMap(([tag, names]) => names.map((name) => [name, tag] as const)),
);

export const rule: Rule = {
  severity: 'warning',
  *check(subject) {
    for (const { nearTags } of descriptionsOf(subject)) {
      for (const near of nearTags) {
        const { name, meant, joint, value } = near;
        if (near.opener !== '[' || !/[:=]/.test(joint) || value.startsWith('//')) continue;
        if (meant === 'default' || meant === name.toLowerCase()) continue;
        const like = meant ?? SYNONYMS.get(name.toLowerCase());
        // Without a space, as in "[host:port]", it is more likely notation.
        if (!like && !/: /.test(joint)) continue;
        const remedy = like
          ? `Did you mean "${like}"?`
          : `Use one of ${TAG_NAMES.join(', ')}, or round brackets for prose.`;
        yield finding(near, `"${name}" is no tag, so it has no effect. ${remedy}`);
      }
    }
  },
};
