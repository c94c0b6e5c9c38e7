import type { Fix, Position } from '../../model/diagnostic.js';
import { finding, replace, type LintRule } from '../rule.js';
import { signatureMistakesOf } from '../signature-mistakes.js';

const VOWELS = '[aeiouy]{1,2}';
const PRONOUNCEABLE = new RegExp(
  `^(?:[^aeiou]|[bcfgps]l|[bcdfgptw]r|[cpstw]h|s[ckmnptw]|s[cpt]r|spl|thr|qu)?(?:${VOWELS}[^aeiouy]{1,3}){1,6}[aeiouy]{0,2}$`,
);

/** Tells a word such as `-brake` from stacked flags such as `-xvf` and `-abc`. */
function looksLikeWord(letters: string): boolean {
  const isSorted = letters === letters.split('').sort().join('');
  return /^[a-z]{4,20}$/.test(letters) && !isSorted && PRONOUNCEABLE.test(letters);
}

export const rule: LintRule = {
  severity: 'error',
  *check({ words, described, document: { options } }) {
    const addDash = (at: Position): Fix => replace(at, 0, '-');
    const inSignatures = new Set<string>();
    for (const option of described) {
      for (const flag of option.described.signature.flags) {
        if (!/^-\p{L}[\p{L}\p{N}_-]+$/u.test(flag.text) || /^-.\p{Lu}{2}/u.test(flag.text)) continue;
        if (signatureMistakesOf(option).prose && !signatureMistakesOf(option).isCertain) continue;
        inSignatures.add(flag.text);
        const hasLong = option.dest.startsWith('--');
        const remedy = hasLong ? 'Give it one letter.' : `Write "-${flag.text}".`;
        const message = `With one dash, ${flag.text} is read letter by letter and never matches. ${remedy}`;
        yield finding(flag, message, hasLong || /^-(.)\1+$/.test(flag.text) ? undefined : addDash(flag));
      }
    }
    for (const word of words) {
      const [flag] = /^-\p{L}[\p{L}\p{N}_-]+(?==|$)/u.exec(word.text) ?? [];
      if (!flag || word.atoms.length < 2) continue;
      const unknown = word.atoms.filter((atom) => atom.kind === 'option' && !atom.option.described);
      const isLong = options.find(`-${flag}`)?.described !== undefined;
      if (unknown.length === 0 && !isLong) continue;
      const isCertain = isLong || inSignatures.has(flag);
      const isLikely = /^-.+[-=]/.test(word.text) || (unknown.length > 1 && looksLikeWord(flag.slice(1)));
      if (!isCertain && !isLikely) continue;
      const message = `With one dash, ${flag} is read as several one-letter options. Write "-${flag}" for a long option.`;
      yield finding(word, message, isLong ? addDash(word) : undefined);
    }
  },
};
