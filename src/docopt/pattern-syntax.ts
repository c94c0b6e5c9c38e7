import { unchainAll, type Chain } from '../../grammar/chain.js';
import patternRules from '../../grammar/generated/pattern.js';
import { tokenParser } from '../../grammar/parse-tokens.js';
import { errorAt, type Diagnostic } from '../model/diagnostic.js';
import { LIMITS } from '../model/limits.js';
import type { DeclaredOptions } from './options.js';
import { resolveWords, type WordToken } from './pattern-words.js';
import { DEPTH_CHANGE, type UsageLineTokens, type UsageToken } from './usage-section.js';

/** A part of a usage line as it was written. grammar/pattern.ne builds these. */
export type SyntaxItem =
  | { readonly kind: 'word'; readonly token: WordToken }
  | { readonly kind: 'repeat'; readonly token: UsageToken; readonly item: SyntaxItem }
  | { readonly kind: 'optional' | 'group'; readonly token: UsageToken; readonly branches: Branches };

/** The sequences between the bars. */
export type Branches = readonly (readonly SyntaxItem[])[];

/** A usage line with its syntax tree. */
export interface UsageLine extends UsageLineTokens {
  readonly branches: Branches;
}

const closerOf = ({ text }: UsageToken): string => (text === '[' ? ']' : ')');

function checkBrackets(tokens: readonly UsageToken[]): Diagnostic | undefined {
  const unbalanced = (token: UsageToken, message: string): Diagnostic => errorAt(token, 'unbalanced-brackets', message);
  const open: UsageToken[] = [];
  for (const token of tokens) {
    const change = DEPTH_CHANGE[token.type];
    if (change === 1 && open.push(token) > LIMITS.nesting) {
      return errorAt(token, 'too-deep', `Brackets are nested deeper than the limit of ${LIMITS.nesting}. Remove some.`);
    }
    if (change !== -1) continue;
    const opener = open.pop();
    if (!opener) {
      return unbalanced(
        token,
        `"${token.text}" closes nothing. Remove it, or add "${token.text === ']' ? '[' : '('}".`,
      );
    }
    if (closerOf(opener) !== token.text) {
      const opened = `the "${opener.text}" at ${opener.line}:${opener.column}`;
      return unbalanced(
        token,
        `"${token.text}" does not close ${opened}. Close that with "${closerOf(opener)}" first.`,
      );
    }
  }
  const unclosed = open.pop();
  return unclosed && unbalanced(unclosed, `"${unclosed.text}" is never closed. Add "${closerOf(unclosed)}".`);
}

const parsePattern = tokenParser(patternRules);

/** Parses one usage line. If its brackets are unbalanced, adds to `errors` and returns `undefined`. */
export function parseUsageLine(
  text: UsageLineTokens,
  options: DeclaredOptions,
  errors: Diagnostic[],
): UsageLine | undefined {
  const error = checkBrackets(text.tokens);
  if (error) {
    errors.push(error);
    return undefined;
  }
  // The grammar accepts every line whose brackets balance.
  const parsed = parsePattern(resolveWords(text.tokens, options, errors)) as Chain<Chain<SyntaxItem>>;
  return { line: text.line, column: text.column, tokens: text.tokens, branches: unchainAll(parsed) };
}
