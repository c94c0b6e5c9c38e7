import { takesValue } from '../../model/targets.js';
import { descriptionsOf } from '../descriptions.js';
import { readerFindings, finding, replace, type LintRule } from '../rule.js';
import { checkChoices } from '../value-checks.js';

const VALUE_TAGS = ['type', 'choices', 'range', 'accept'];

export const rule: LintRule = {
  severity: 'warning',
  *check(context) {
    yield* readerFindings(context, 'malformed-tag');
    for (const { argument, tags, lookalikes } of descriptionsOf(context)) {
      for (const lookalike of lookalikes) {
        const { closestTag, opener, separator, value } = lookalike;
        if (closestTag !== lookalike.name.toLowerCase() || closestTag === 'default' || lookalike.isSplit) continue;
        if (opener !== '[' || !/[:=]/.test(separator) || !value) continue;
        const corrected = `[${closestTag}: ${value}]`;
        const fix = lookalike.closer ? replace(lookalike, lookalike.text.length, corrected) : undefined;
        yield finding(lookalike, `"${lookalike.text}" is not read as a tag. Write "${corrected}".`, fix);
      }
      const seen = new Set<string>();
      for (const tag of tags.filter(({ name }) => VALUE_TAGS.includes(name))) {
        const problem = tag.name === 'choices' && checkChoices(argument);
        if (!takesValue(argument)) {
          yield finding(
            tag,
            `${argument.dest} takes no value for [${tag.name}: ] to check. Give it a value, or remove the tag.`,
          );
        } else if (seen.has(tag.name)) {
          yield finding(tag, `This [${tag.name}: ] overrides the previous one. Remove one of them.`);
        } else if (problem) yield finding(tag, problem);
        seen.add(tag.name);
      }
    }
  },
};
