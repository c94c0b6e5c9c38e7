import { DeclaredOptions } from '../options.js';
import { parseUsageLine, type Branches, type SyntaxItem } from '../pattern-syntax.js';
import type { UsageToken } from '../usage-section.js';
import type { Diagnostic } from '../../model/diagnostic.js';

type Count = readonly [min: number, max: number];

/** The values that an option takes. In docpie they form a small pattern, such as `<x> [<y>]`. */
export interface ValueShape {
  readonly count: Count;
  readonly names: readonly string[];
  /** Set when the pattern is a choice of words, such as `(a|b)`. */
  readonly choices: readonly string[] | undefined;
  readonly tokens: readonly UsageToken[];
}

function countOf(item: SyntaxItem): Count {
  if (item.kind === 'word') return [1, 1];
  if (item.kind === 'repeat') return [countOf(item.item)[0], Infinity];
  const [min, max] = countOfBranches(item.branches);
  return [item.kind === 'optional' ? 0 : min, max];
}

function countOfBranches(branches: Branches): Count {
  return branches
    .map((items) => items.map(countOf).reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0]))
    .reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
}

/** Whether the token is a literal word rather than a placeholder. */
export const isPlainWord = ({ type, text }: UsageToken): boolean =>
  type === 'word' && !text.startsWith('<') && text !== text.toUpperCase();

/** Parses the tokens as a value pattern. Returns `undefined` if they have no word or unbalanced brackets. */
export function readShape(tokens: readonly UsageToken[], errors: Diagnostic[]): ValueShape | undefined {
  const words = tokens.filter(({ type }) => type === 'word');
  const [first] = words;
  // Only the number of words matters, so they are replaced to keep any from being read as an option.
  const neutral = tokens.map((token) => (token.type === 'word' ? { ...token, text: 'X' } : token));
  const parsed = first && parseUsageLine({ ...first, tokens: neutral }, new DeclaredOptions([]), errors);
  if (!parsed) return undefined;
  const count = countOfBranches(parsed.branches);
  const names = words.map(({ text }) => text);
  const isChoice = count[1] === 1 && words.length > 1 && words.every(isPlainWord);
  return { count, names, choices: isChoice ? names : undefined, tokens };
}
