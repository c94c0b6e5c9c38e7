import type { UsageToken } from '../../docopt/usage-section.js';
import { finding, type LintRule } from '../rule.js';

const NOUN = /^(?:\w*[-_])?(?:file(?:name)?|path|dir(?:ectory)?|folder|url|name|input|output|infile|outfile)s?$/;

export const rule: LintRule = {
  severity: 'warning',
  *check({ nodes, words, terms }) {
    const suspects = new Set<UsageToken>();
    for (const node of nodes) {
      if (node.kind === 'repeat' && node.item.kind === 'word' && NOUN.test(node.item.token.text))
        suspects.add(node.item.token);
    }
    const listed = [...terms.used].filter(({ heading }) => /argument/i.test(heading?.title ?? ''));
    const names = new Set(listed.map(({ term }) => term.text).filter((name) => NOUN.test(name)));
    for (const word of words) {
      if (word.atoms[0]?.kind !== 'command' || !(names.delete(word.text) || suspects.has(word))) continue;
      yield finding(
        word,
        `"${word.text}" is read as a command that users must type literally. For a value, write "<${word.text}>".`,
      );
    }
  },
};
