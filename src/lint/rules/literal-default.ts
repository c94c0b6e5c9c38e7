import type { Argument } from '../../model/argument.js';
import { asText } from '../../model/json.js';
import { descriptionsOf } from '../descriptions.js';
import { finding, type LintRule } from '../rule.js';

function explainLiteralDefault({ default: value }: Argument): string | undefined {
  if (Array.isArray(value)) {
    const hasCommas = value.length > 1 && value.slice(0, -1).every((word) => asText(word).endsWith(','));
    return hasCommas
      ? 'A default list is split only at spaces, so the commas stay in its values. Remove them.'
      : undefined;
  }
  if (typeof value !== 'string') return undefined;
  if (/^(?:None|null|nil|undefined)$/.test(value)) {
    return `The program gets the text "${value}". Remove the default to leave the value empty.`;
  }
  if (/^(["']).*\1$/.test(value)) return `The program gets ${value} with its quotes. Remove them.`;
  return value.trim() && value !== value.trim()
    ? `The program gets "${value}" with its spaces. Remove them.`
    : undefined;
}

export const rule: LintRule = {
  severity: 'info',
  *check(context) {
    for (const { argument, tags } of descriptionsOf(context)) {
      const tag = tags.find(({ name }) => name === 'default');
      const message = tag && explainLiteralDefault(argument);
      if (message) yield finding(tag, message);
    }
  },
};
