import type { Argument } from '../model/argument.js';
import { indexScope } from '../model/spec-index.js';
import type { Scope } from '../model/spec.js';
import { suggest } from '../model/suggest.js';
import { formatList, type TemplateValues } from '../model/template.js';
import { refuse, type Refusal } from './refusal.js';

export interface Flag {
  readonly argument: Argument;
  /** The full flag, even if it was abbreviated. */
  readonly flag: string;
}

/** The detail that adds "Did you mean" to a refusal, if a candidate is close enough. */
export function suggestion(word: string, candidates: Iterable<string>): TemplateValues {
  const closest = suggest(word, candidates);
  return closest === undefined ? {} : { suggestion: closest };
}

/** `whole` is the word that contained the flag. `-verbose` is more likely one typo than seven flags. */
export function unknownOption(scope: Scope, flag: string, whole = flag): Refusal {
  const word = whole === flag ? flag : `${flag} in ${whole}`;
  // An open parser passes the word on, so nobody would see a suggestion, and finding one is slow.
  const candidates = scope.tokens?.further === undefined ? indexScope(scope).byFlag.keys() : [];
  return refuse('unknown-option', undefined, { word, ...suggestion(whole, candidates) });
}

/** The flags that `start` could be short for. */
export function flagsStartingWith(scope: Scope, start: string): Flag[] {
  const found: Flag[] = [];
  for (const [flag, argument] of indexScope(scope).byFlag) if (flag.startsWith(start)) found.push({ argument, flag });
  return found;
}

export function ambiguousOption(word: string, found: readonly Flag[]): Refusal {
  return refuse('ambiguous-option', undefined, { word, candidates: formatList(found.map(({ flag }) => flag)) });
}

/** Finds the option with this flag or, with `abbreviations`, the only option whose flag starts with it. */
export function findFlag(scope: Scope, flag: string, abbreviations: boolean): Flag | Refusal {
  const exact = indexScope(scope).byFlag.get(flag);
  if (exact) return { argument: exact, flag };
  const found = abbreviations ? flagsStartingWith(scope, flag) : [];
  return found.length > 1 ? ambiguousOption(flag, found) : (found[0] ?? unknownOption(scope, flag));
}
