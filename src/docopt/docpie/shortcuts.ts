import type { UsageToken } from '../usage-section.js';
import { errorAt, UsageError } from '../../model/diagnostic.js';
import { LIMITS } from '../../model/limits.js';
import { groupBy } from '../../model/lists.js';
import type { DocpieOption } from './signature.js';
import type { PlainLine } from './usage-words.js';

const plainTitle = (title = ''): string => title.toLowerCase().replace(/[-_\s]/g, '');

function wordsFor({ dest, placeholder, repeats }: DocpieOption, place: UsageToken): UsageToken[] {
  const words = [dest, ...(placeholder === undefined ? [] : [placeholder])].map((text) => ({ ...place, text }));
  return repeats ? [...words, { ...place, type: 'ellipsis', text: '...' }] : words;
}

/**
 * Writes out what docpie's shortcuts hold and docopt's `[options]` does not: options that repeat, those that only
 * another usage line names, and for `[push-options]` those under "Push Options:".
 */
export function expandShortcuts(lines: readonly PlainLine[], described: readonly DocpieOption[]): UsageToken[][] {
  const sections = groupBy(described, (option) => plainTitle(option.described?.entry.heading?.title));
  const isShortcut = (tokens: readonly UsageToken[], at: number): boolean =>
    tokens[at - 1]?.type === 'openOptional' &&
    /^(?:\w[\w-]*)?options$/.test(tokens[at]?.text ?? '') &&
    tokens[at + 1]?.type === 'closeOptional';
  const sectionOf = ({ text }: UsageToken): DocpieOption[] | undefined =>
    text === 'options' ? undefined : sections.get(plainTitle(text));

  const titled = new Set(lines.flatMap(({ tokens }) => tokens.map((token) => sectionOf(token))));
  const outside = new Set([...lines.flatMap(({ named }) => [...named]), ...[...titled].flat()]);
  const missed = described.filter((option) => option.repeats || outside.has(option));
  let room = LIMITS.argvLength;
  return lines.map(({ tokens, named }) =>
    tokens.flatMap((token, at) => {
      if (!isShortcut(tokens, at)) return token;
      const section = sectionOf(token);
      if ((room -= (section ?? missed).length) < 0) {
        const message = `The shortcuts stand for more than ${LIMITS.argvLength} options in all, the limit. Use fewer.`;
        throw new UsageError([errorAt(token, 'too-large', message)]);
      }
      const words = (section ?? missed).flatMap((option) => (named.has(option) ? [] : wordsFor(option, token)));
      return section ? words : [{ ...token, text: 'options' }, ...words];
    }),
  );
}
