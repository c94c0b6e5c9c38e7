import { takesValue } from '../../model/targets.js';
import { descriptionsOf } from '../descriptions.js';
import { faultsOf, finding, replace, type Rule } from '../rule.js';
import { choiceFault } from '../value-faults.js';

const VALUE_TAGS = ['type', 'choices', 'range', 'accept'];

export const rule: Rule = {
  severity: 'warning',
  *check(subject) {
    yield* faultsOf(subject, 'malformed-tag');
    for (const { argument, tags, nearTags } of descriptionsOf(subject)) {
      for (const near of nearTags) {
        const { meant, opener, joint, value } = near;
        if (meant !== near.name.toLowerCase() || meant === 'default' || near.isSplit) continue;
        if (opener !== '[' || !/[:=]/.test(joint) || !value) continue;
        const right = `[${meant}: ${value}]`;
        const fix = near.closer ? replace(near, near.text.length, right) : undefined;
        yield finding(near, `"${near.text}" is only prose. Write "${right}".`, fix);
      }
      const seen = new Set<string>();
      for (const tag of tags.filter(({ name }) => VALUE_TAGS.includes(name))) {
        const misfit = tag.name === 'choices' && choiceFault(argument);
        if (!takesValue(argument)) {
          yield finding(
            tag,
            `${argument.dest} takes no value for [${tag.name}: ] to check. Give it one, or remove the tag.`,
          );
        } else if (seen.has(tag.name)) {
          yield finding(tag, `This [${tag.name}: ] replaces the one before it. Keep one.`);
        } else if (misfit) yield finding(tag, misfit);
        seen.add(tag.name);
      }
    }
  },
};
