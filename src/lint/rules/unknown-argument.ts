import { isPositional } from '../../model/targets.js';
import { createSuggester } from '../suggester.js';
import { finding, type LintRule } from '../rule.js';

export const rule: LintRule = {
  severity: 'warning',
  *check({ document, terms, tokens, spec }) {
    const entries = document.otherEntries.filter(
      (entry) =>
        !terms.used.has(entry) &&
        entry.description.length > 0 &&
        /^<[^<>]+>$/.test(entry.term.text) &&
        /argument/i.test(entry.heading?.title ?? ''),
    );
    if (entries.length === 0) return;
    // The section may also explain the values of options.
    const written = [...tokens, ...document.optionEntries.map(({ term }) => term)].map(({ text }) => text).join(' ');
    const known = new Set(written.toLowerCase().match(/<[^<>]*>|[\w-]+/g));
    const suggestFor = createSuggester(
      spec.arguments.filter((one) => isPositional(one) && !terms.entries.has(one)).map(({ dest }) => dest),
    );
    for (const { term } of entries) {
      const name = term.text.toLowerCase();
      if (known.has(name) || known.has(name.slice(1, -1))) continue;
      const suggestion = suggestFor(term.text);
      const remedy = suggestion ? `Did you mean ${suggestion}?` : 'Add it to one, or remove this description.';
      yield finding(term, `${term.text} does not appear in any usage line. ${remedy}`);
    }
  },
};
