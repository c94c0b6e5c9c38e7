import { finding, type PortabilityRule } from '../rule.js';

export const rule: PortabilityRule = {
  isPortability: true,
  severity: 'error',
  *check({ library, tokens, words }) {
    if (library === 'docopt') {
      for (const token of tokens) {
        if (token.type !== 'word' || !/[\s[\]()|]|\.\.\./.test(token.text)) continue;
        yield finding(
          token,
          `docopt splits "${token.text}" into several words. Use only letters, digits and hyphens in it.`,
        );
      }
    } else if (library === 'npm-docopt') {
      for (const word of words) {
        if (word.atoms[0]?.kind !== 'positional' || /^<.*>$|^[A-Z]+$/.test(word.text)) continue;
        const cause = `npm-docopt reads "${word.text}" as a command, because it has characters other than A to Z.`;
        yield finding(word, `${cause} Write "<${word.text.toLowerCase()}>".`);
      }
    }
  },
};
