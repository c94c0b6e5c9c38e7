import type { SourceLine } from '../docopt/lines.js';
import type { UsageLine } from '../docopt/pattern-syntax.js';
import type { UsageToken } from '../docopt/usage-section.js';
import { groupBy, itemAt } from '../model/lists.js';
import { memoize } from '../model/memoize.js';
import { displayColumn } from '../docopt/lines.js';
import type { LintContext } from './context.js';

/** One line of the text within the usage section. A wrapped usage line has several rows. */
export interface UsageRow {
  readonly line: SourceLine;
  readonly tokens: readonly UsageToken[];
  /** Whether it has no program name, and so continues the usage line above. */
  readonly isWrapped: boolean;
  /** The indentation of the program name in its usage line. */
  readonly programIndent: number;
}

export const usageRowsOf = memoize(({ document: { section, lines } }: LintContext): UsageRow[] =>
  section.patterns.flatMap((pattern) => {
    const programIndent = displayColumn(itemAt(lines, pattern.line - 1).text, Math.min(pattern.column - 1, 200));
    return [...groupBy(pattern.tokens, ({ line }) => line)].map(([number, tokens]) => ({
      line: itemAt(lines, number - 1),
      tokens,
      isWrapped: number !== pattern.line,
      programIndent,
    }));
  }),
);

/** Maps each usage line that repeats an earlier one word for word to that earlier line. */
export const repeatedLines = memoize(({ document }: LintContext): Map<UsageLine, UsageLine> => {
  const alike = groupBy(document.usageLines, ({ tokens }) => tokens.map(({ text }) => text).join(' '));
  return new Map([...alike.values()].flatMap((same) => same.slice(1).map((line) => [line, itemAt(same, 0)] as const)));
});

const PLAIN_WORD = /^\p{L}\p{Ll}*[.,:]?$/u;

function proseStart({ tokens, isWrapped }: UsageRow): UsageToken | undefined {
  let depth = 0;
  return tokens.find((token, at) => {
    if (token.type.startsWith('open')) depth++;
    else if (token.type.startsWith('close')) depth--;
    if (depth > 0 || token.type !== 'word') return false;
    if (token.text.startsWith('#')) return true;
    const before = tokens[at - 1];
    const isApart = before ? token.column > before.column + before.text.length + 1 : isWrapped;
    const isCapital = /^\p{Lu}\p{Ll}/u.test(token.text);
    if (!isApart && !isCapital && !/^[-:]$/.test(token.text)) return false;
    const rest = tokens.slice(at + 1, at + 4);
    const plain = rest.findIndex(({ text }) => !PLAIN_WORD.test(text));
    const following = plain < 0 ? rest.length : plain;
    // A capital or a gap alone is not enough, because commands can be capitalized or aligned in columns.
    if (isApart && isCapital)
      return following > 0 || (before?.text.startsWith('-') ?? false) || token.text.endsWith('.');
    return (PLAIN_WORD.test(token.text) || token.text.length === 1) && following > 2;
  });
}

/** The first word of each description or comment inside the usage section. */
export const proseStartsOf = memoize((context: LintContext): UsageToken[] =>
  usageRowsOf(context).flatMap((row) => proseStart(row) ?? []),
);
