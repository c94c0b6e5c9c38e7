import { DeclaredOptions } from '../options.js';
import { parseUsageLine, type Branches, type SyntaxItem } from '../pattern-syntax.js';
import type { UsageToken } from '../usage-section.js';
import type { Diagnostic } from '../../model/diagnostic.js';

type Count = readonly [min: number, max: number];

/** What may follow an option. In docpie that is a small pattern of its own, such as `<x> [<y>]`. */
export interface ValueShape {
  readonly count: Count;
  readonly names: readonly string[];
  /** Where the pattern is `(a|b)`. */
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

export const isPlainWord = ({ type, text }: UsageToken): boolean =>
  type === 'word' && !text.startsWith('<') && text !== text.toUpperCase();

/** The shape that these tokens spell. Nothing where they hold no word, or their brackets are wrong. */
export function readShape(tokens: readonly UsageToken[], errors: Diagnostic[]): ValueShape | undefined {
  const words = tokens.filter(({ type }) => type === 'word');
  const [first] = words;
  // Only the number of words matters, so none must be taken for an option.
  const neutral = tokens.map((token) => (token.type === 'word' ? { ...token, text: 'X' } : token));
  const parsed = first && parseUsageLine({ ...first, tokens: neutral }, new DeclaredOptions([]), errors);
  if (!parsed) return undefined;
  const count = countOfBranches(parsed.branches);
  const names = words.map(({ text }) => text);
  const isChoice = count[1] === 1 && words.length > 1 && words.every(isPlainWord);
  return { count, names, choices: isChoice ? names : undefined, tokens };
}
