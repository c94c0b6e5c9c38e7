import { isOption, takesValue } from '../../model/targets.js';
import { descriptionsOf, type NearTag } from '../descriptions.js';
import { finding, replace, type Rule } from '../rule.js';

/** Round brackets are how authors keep prose such as "(default: the current folder)" from being a value. */
function isMeantAsValue({ opener, joint, value }: NearTag): boolean {
  const isOneWord = /^\S+$/.test(value) && !/^(?:none|null|nil|unset|empty)$/i.test(value);
  if (opener === '[') return isOneWord || (value !== '' && /[:=]/.test(joint));
  return isOneWord && (/[:=]/.test(joint) || /^-?\d/.test(value));
}

export const rule: Rule = {
  severity: 'warning',
  *check(subject) {
    for (const { argument, tags, nearTags } of descriptionsOf(subject)) {
      if (!isOption(argument) || !takesValue(argument) || tags.some(({ name }) => name === 'default')) continue;
      const near = nearTags.find((one) => one.meant === 'default' && !one.isSplit && isMeantAsValue(one));
      if (!near) continue;
      const right = `[default: ${near.value}]`;
      const isSure = near.opener === '[' && near.closer !== '' && !/\s/.test(near.value);
      const message = `"${near.text}" sets no default, so ${argument.dest} has none. Write "${right}".`;
      yield finding(near, message, isSure ? replace(near, near.text.length, right) : undefined);
    }
  },
};
