import type { Token } from 'moo';
import signatureRules from '../../grammar/generated/help-signature.js';
import { helpSignatureLexer } from '../../grammar/help-signature-lexer.js';
import { tokenParser } from '../../grammar/parse-tokens.js';

/** One flag of an option, with the placeholders that are shown on it. grammar/help-signature.ne builds these. */
export interface Form {
  readonly flag: Token;
  readonly values: readonly (Token & { readonly equals?: boolean })[];
  readonly repeats?: boolean;
}

const LONGEST_SIGNATURE = 400;
/** Some tables set each description off with `= ` or `: `, however close it stands. */
const DESCRIPTION_MARK = /(?:= [A-Z][a-z]|: (?<!(?:[<[{(][^>\]})]*| [a-z]+ [a-z]+): )).*/;
const PLACEHOLDER = /^(?:[<[{]|\(\S*\||[^a-z(]*[A-Z][^a-z]*$|[A-Z]{2,}[[:=])/;

const endOf = (token: Token | undefined): number => (token ? token.offset + token.text.length : 0);

/** The tokens up to the first wide gap. Padding between two flags is none. */
function firstCell(text: string): Token[] {
  const tokens: Token[] = [];
  for (const token of helpSignatureLexer.reset(text.slice(0, LONGEST_SIGNATURE).replace(DESCRIPTION_MARK, ''))) {
    if (token.type === 'space') continue;
    const last = tokens.at(-1);
    const isPadding =
      token.type === 'flag' && (last?.type === 'separator' || /^\S+(?: \S+)? {2}/.test(text.slice(token.offset)));
    if (token.offset > endOf(last) + 1 && !isPadding) break;
    tokens.push(token);
  }
  return tokens;
}

/**
 * The tokens of a row that are its signature. A full column leaves one space before the description, so plain words
 * are placeholders only where they are few, and do not start at the `column` of the descriptions.
 */
function signatureTokens(text: string, column?: number): Token[] {
  const tokens = firstCell(text);
  const hasGap = endOf(tokens.at(-1)) < text.length;
  const isPlain = (token: Token | undefined): boolean => token?.type === 'value' && !PLACEHOLDER.test(token.text);
  const end = tokens.findIndex((token, at) => {
    const before = tokens[at - 1];
    if (token.type !== 'value' || token.offset === endOf(before)) return false;
    const after = tokens.slice(at + 1);
    if (!isPlain(token)) return !hasGap && token.offset === column && isPlain(after[0]);
    if (after[0]?.type === 'separator' && after[1]?.type === 'flag' && before?.type === 'flag') return false;
    if (/^[(:]|^-$/.test(token.text)) return true;
    return hasGap
      ? after.length > 2
      : after.length > 0 || before?.type !== 'flag' || (token.offset === column && /^[A-Z]/.test(token.text));
  });
  return end < 0 ? tokens : tokens.slice(0, end);
}

const parse = tokenParser(signatureRules);

export interface Signature {
  /** Nothing where the notation is unknown. */
  readonly forms: readonly Form[] | undefined;
  /** How much of the row it takes. */
  readonly length: number;
}

export function readSignature(text: string, column?: number): Signature {
  const tokens = signatureTokens(text, column);
  return { forms: parse(tokens) as Form[] | undefined, length: endOf(tokens.at(-1)) };
}
