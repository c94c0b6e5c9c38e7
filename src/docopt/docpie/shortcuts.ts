import type { UsageToken } from '../usage-section.js';
import { errorAt, UsageError } from '../../model/diagnostic.js';
import { LIMITS } from '../../model/limits.js';
import { groupBy } from '../../model/lists.js';
import type { DocpieOption } from './signature.js';
import type { DocoptLine } from './usage-words.js';

const normalizeTitle = (title = ''): string => title.toLowerCase().replace(/[-_\s]/g, '');

function wordsFor({ dest, placeholder, repeats }: DocpieOption, place: UsageToken): UsageToken[] {
  const words = [dest, ...(placeholder === undefined ? [] : [placeholder])].map((text) => ({ ...place, text }));
  return repeats ? [...words, { ...place, type: 'ellipsis', text: '...' }] : words;
}

/**
 * Expands the options that docpie's shortcuts include and docopt's `[options]` does not: repeatable options, options
 * that only another usage line names, and for `[push-options]` the options under "Push Options:".
 */
export function expandShortcuts(lines: readonly DocoptLine[], described: readonly DocpieOption[]): UsageToken[][] {
  const sections = groupBy(described, (option) => normalizeTitle(option.described?.entry.heading?.title));
  const isShortcut = (tokens: readonly UsageToken[], at: number): boolean =>
    tokens[at - 1]?.type === 'openOptional' &&
    /^(?:\w[\w-]*)?options$/.test(tokens[at]?.text ?? '') &&
    tokens[at + 1]?.type === 'closeOptional';
  const sectionOf = ({ text }: UsageToken): DocpieOption[] | undefined =>
    text === 'options' ? undefined : sections.get(normalizeTitle(text));

  const titled = new Set(lines.flatMap(({ tokens }) => tokens.map((token) => sectionOf(token))));
  const mentionedElsewhere = new Set([...lines.flatMap(({ named }) => [...named]), ...[...titled].flat()]);
  const omittedByDocopt = described.filter((option) => option.repeats || mentionedElsewhere.has(option));
  let budget = LIMITS.argvLength;
  return lines.map(({ tokens, named }) =>
    tokens.flatMap((token, at) => {
      if (!isShortcut(tokens, at)) return token;
      const section = sectionOf(token);
      if ((budget -= (section ?? omittedByDocopt).length) < 0) {
        const message = `The [options] shortcuts expand to more than the limit of ${LIMITS.argvLength} options in total. Use fewer.`;
        throw new UsageError([errorAt(token, 'too-large', message)]);
      }
      const words = (section ?? omittedByDocopt).flatMap((option) =>
        named.has(option) ? [] : wordsFor(option, token),
      );
      return section ? words : [{ ...token, text: 'options' }, ...words];
    }),
  );
}
