import type { UsageToken } from '../docopt/usage-section.js';
import type { Subject } from './subject.js';

const NEAR_SHORTCUT = /^(?:<(?:option|opt|flag)s?>|(?:--)?(?:option|opt|flag)s?)$/i;

/** The words that seem meant for `[options]`, where the text has none and some option is left without a place. */
export function misspeltShortcuts({ tokens, described, uses, document, terms }: Subject): UsageToken[] {
  if (tokens.some(({ text }) => text === 'options') || described.every((option) => uses.has(option))) return [];
  const explained = new Set([...terms.entries.keys()].map(({ dest }) => dest));
  return tokens.filter(
    ({ text }, at) =>
      tokens[at - 1]?.text === '[' &&
      NEAR_SHORTCUT.test(text) &&
      !explained.has(text) &&
      !document.options.find(text)?.described,
  );
}
