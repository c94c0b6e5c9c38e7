import { finding, replace, shiftedBy, type LintRule } from '../rule.js';

const DASH = /[\u2010-\u2015\u2212\uFE63\uFF0D]/;
const WORD = /(?:<[^<>]*>|[^\s,=])+/g;

/** Editors replace both "--" and "-" with a single dash, so the word's length decides which one was meant. */
function withHyphens(word: string): string {
  const plain = word.replace(new RegExp(DASH, 'g'), '-');
  return DASH.test(word.charAt(0)) && !/^-.$/u.test(plain) ? plain.replace(/^-+/, '--') : plain;
}

export const rule: LintRule = {
  severity: 'error',
  *check({ tokens, document: { optionEntries, otherEntries } }) {
    const meantForOptions = otherEntries.filter(
      ({ term, heading }) =>
        DASH.test(term.text.charAt(0)) &&
        /^..?\p{L}/u.test(term.text) &&
        /option|flag/i.test(heading?.title ?? 'options'),
    );
    const terms = [...optionEntries, ...meantForOptions].map(({ term }) => term);
    for (const piece of [...tokens, ...terms].filter(({ text }) => DASH.test(text))) {
      for (const { 0: word, index } of piece.text.matchAll(WORD)) {
        if (!DASH.test(word) || word.includes('<') || !/[\p{L}\p{N}]/u.test(word)) continue;
        const place = shiftedBy(piece, index);
        const plain = withHyphens(word);
        const message = `"${word}" contains a typographic dash. Write "${plain}", with hyphens.`;
        yield finding(place, message, replace(place, word.length, plain));
      }
    }
  },
};
