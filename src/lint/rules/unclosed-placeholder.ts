import type { TextSpan } from '../../docopt/sections.js';
import { finding, replace, type LintRule } from '../rule.js';
import { takesValueByMistake } from '../signature-mistakes.js';

const withoutPlaceholders = (text: string): string => text.replace(/<[^<>]*>/g, '');

function withMissingBracket(word: string): string | undefined {
  if (/^(?:[-\w]+=)?<[\p{L}\p{N}_-]+$/u.test(word)) return `${word}>`;
  return /^(?:[-\w]+=)?\p{L}[\p{L}\p{N}_-]*>$/u.test(word) ? word.replace(/^(?:[-\w]+=)?/, '$&<') : undefined;
}

export const rule: LintRule = {
  severity: 'error',
  *check({ tokens, described }) {
    const values = described.flatMap((option) =>
      takesValueByMistake(option) ? [] : option.described.signature.placeholders,
    );
    const words: TextSpan[] = [...tokens, ...values];
    for (const [at, word] of words.entries()) {
      const [stray] = /[<>]/.exec(withoutPlaceholders(word.text)) ?? [];
      // A lone angle bracket is a shell redirection, and docopt accepts "<<a>>" as a placeholder.
      if (!stray || /^\d?[<>]+$|^(?:[-\w]+=)?<.*>$/.test(word.text)) continue;
      const corrected = withMissingBracket(word.text);
      const remedy = corrected ? `Write "${corrected}".` : `Add the "${stray === '<' ? '>' : '<'}".`;
      // In "<first name", the name may continue in the next word.
      const mayContinue = words[at + 1]?.line === word.line && /^\p{Ll}/u.test(words[at + 1]?.text ?? '');
      const fix = corrected && !mayContinue ? replace(word, word.text.length, corrected) : undefined;
      yield finding(
        word,
        `"${word.text}" is missing an angle bracket, so it is not read as a placeholder. ${remedy}`,
        fix,
      );
    }
  },
};
