import type { Argument } from '../model/argument.js';
import type { Pattern } from '../model/pattern.js';
import { leaf, optional, repeat, sequence } from '../model/pattern-tree.js';
import { takesValue } from '../model/targets.js';
import { choicesIn } from './notes.js';
import { insideOf, wordsOf } from './usage-lines.js';

const OPTIONS_SLOT = /^[<[]?(?:[\w-]+[ -])?(?:options?|opts|flags?|switches)(?:\(s\))?[>\]]?$|^flags and /i;
const DOTS = /^\.{2,3}|(?:\.{2,3}|…|\(s\))(?=[>}]?$)/;

/** `<src>...`, `[SRC]` and `src` all name the same positional. */
export const bareName = (word: string): string =>
  word
    .replace(/[<>[\]{}]|\.{2,}/g, '')
    .trim()
    .toLowerCase();

/** Reads the positionals among a usage line's words into `found`, and gives their pattern. */
export function readPositionals(
  words: readonly string[],
  byFlag: ReadonlyMap<string, Argument>,
  found: Map<string, Argument>,
): Pattern[] {
  const parts: Pattern[] = [];
  let values = 0;
  for (const word of words) {
    const name = word.replace(DOTS, '');
    const inside = choicesIn(name) ? undefined : insideOf(name);
    if (word === '|') break;
    if (values-- > 0 || OPTIONS_SLOT.test(inside?.replace(DOTS, '') ?? name) || !/[\p{L}\p{N}]/u.test(name)) continue;
    if (/^[[({ ]*-/.test(name)) {
      const option = byFlag.get(name);
      values = option && takesValue(option) ? Number(option.nargs) || 1 : 0;
      continue;
    }
    if (inside === undefined && found.has(bareName(name))) {
      // "X [X ...]" is one list.
      const known = found.get(bareName(name));
      if (known) known.action = 'append';
      continue;
    }
    const before = found.size;
    let part = sequence(inside === undefined ? [] : readPositionals(wordsOf(inside), byFlag, found));
    if (inside === undefined) {
      const dest = name.replace(/^\{([^,|]*)\}$/, '$1');
      found.set(bareName(name), { id: dest, flags: [], dest, action: 'store' });
      part = leaf(dest);
    }
    const added = [...found.values()].slice(before);
    if (added.length === 0) continue;
    if (name !== word) for (const argument of added) argument.action = 'append';
    if (name !== word && added.length > 1) part = repeat(part);
    parts.push(name.startsWith('[') && insideOf(name) ? optional(part) : part);
  }
  return parts;
}
