import type { UsageToken } from '../docopt/usage-section.js';
import type { LintContext } from './context.js';

const SHORTCUT_LOOKALIKE = /^(?:<(?:option|opt|flag)s?>|(?:--)?(?:option|opt|flag)s?)$/i;

/** Finds words such as `[OPTIONS]` in a text that has no `[options]` and describes options that no line allows. */
export function misspeltShortcuts({ tokens, described, occurrences, document, terms }: LintContext): UsageToken[] {
  if (tokens.some(({ text }) => text === 'options') || described.every((option) => occurrences.has(option))) return [];
  const explained = new Set([...terms.entries.keys()].map(({ dest }) => dest));
  return tokens.filter(
    ({ text }, at) =>
      tokens[at - 1]?.text === '[' &&
      SHORTCUT_LOOKALIKE.test(text) &&
      !explained.has(text) &&
      !document.options.find(text)?.described,
  );
}
