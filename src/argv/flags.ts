import type { Argument } from '../model/argument.js';
import { indexScope } from '../model/spec-index.js';
import type { Scope } from '../model/spec.js';
import { suggest } from '../model/suggest.js';
import { listed, type Details } from '../model/template.js';
import { refuse, type Refusal } from './refusal.js';

export interface Flag {
  readonly argument: Argument;
  /** In full, where it was abbreviated. */
  readonly flag: string;
}

/** The detail that makes a refusal ask "Did you mean", where something is close. */
export function suggestion(word: string, candidates: Iterable<string>): Details {
  const closest = suggest(word, candidates);
  return closest === undefined ? {} : { suggestion: closest };
}

/** `whole` is the word that the flag stood in, since `-verbose` is more likely one slip than seven flags. */
export function unknownOption(scope: Scope, flag: string, whole = flag): Refusal {
  const word = whole === flag ? flag : `${flag} in ${whole}`;
  return refuse('unknown-option', undefined, { word, ...suggestion(whole, indexScope(scope).byFlag.keys()) });
}

/** The option with this flag or, with `abbreviations`, the only one whose flag starts so. */
export function findFlag(scope: Scope, flag: string, abbreviations: boolean): Flag | Refusal {
  const { byFlag } = indexScope(scope);
  const exact = byFlag.get(flag);
  if (exact) return { argument: exact, flag };
  const found: Flag[] = [];
  if (abbreviations)
    for (const [full, argument] of byFlag) if (full.startsWith(flag)) found.push({ argument, flag: full });
  if (found.length <= 1) return found[0] ?? unknownOption(scope, flag);
  return refuse('ambiguous-option', undefined, { word: flag, candidates: listed(found.map((one) => one.flag)) });
}
