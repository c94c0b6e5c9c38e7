import { itemAt } from '../../model/lists.js';
import { takesValue } from '../../model/targets.js';
import { descriptionsOf } from '../descriptions.js';
import { finding, replace, shifted, type Rule } from '../rule.js';

export const rule: Rule = {
  severity: 'warning',
  *check(subject) {
    for (const { argument, tags } of descriptionsOf(subject)) {
      const tag = tags.find(({ name }) => name === 'default');
      if (!tag || takesValue(argument)) continue;
      const isOff = /^(?:false|off|no|0)$/i.test(tag.value.trim());
      const remedy = isOff
        ? 'Remove the default.'
        : `Give it a value, as in "${argument.dest}=<value>", or remove the default.`;
      const before = itemAt(subject.rawLines, tag.line - 1).slice(0, tag.column - 1);
      const hasProse = /\S $/.test(before);
      const fix = isOff && hasProse ? replace(shifted(tag, -1), tag.length + 1, '') : undefined;
      yield finding(
        tag,
        `${argument.dest} takes no value, so it is off until given, whatever its default. ${remedy}`,
        fix,
      );
    }
  },
};
