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
        const cause = `npm-docopt takes "${word.text}" for a command, since it has more than the letters A to Z.`;
        yield finding(word, `${cause} Write "<${word.text.toLowerCase()}>".`);
      }
    }
  },
};
