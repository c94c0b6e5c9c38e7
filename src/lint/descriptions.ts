import type { TextSpan } from '../docopt/sections.js';
import { TAG_NAMES, type Tag, type TagName } from '../docopt/tags.js';
import type { Argument } from '../model/argument.js';
import { memoize } from '../model/memoize.js';
import { indexScope } from '../model/spec-index.js';
import { suggest } from '../model/suggest.js';
import { isArgument } from '../model/targets.js';
import { isMisread } from './signature.js';
import type { Subject } from './subject.js';

/** A stretch of a description that opens like a tag, and is none. */
export interface NearTag extends TextSpan {
  /** The tag that it is most like. */
  readonly meant: TagName | undefined;
  readonly opener: string;
  readonly name: string;
  /** What stands between name and value. */
  readonly joint: string;
  readonly value: string;
  readonly closer: string;
  /** Whether it is still open at the end of its line, and the next line closes it. */
  readonly isSplit: boolean;
}

/** What is said about an option or a positional. */
export interface Description {
  readonly argument: Argument;
  readonly tags: readonly Tag[];
  readonly nearTags: readonly NearTag[];
}

const NEAR_TAG =
  /([[({]) {0,3}(\p{L}{2,12})( {0,3}[:=]\s{0,9}|\s{1,3}|$|(?=\d))((?:[^[\](){}]|\{\w{0,40}\})*)([\])}]?)/gu;

function nearTagsIn(pieces: readonly TextSpan[], tags: readonly Tag[]): NearTag[] {
  const places = new Set(tags.map(({ line, column }) => `${line}:${column}`));
  const near: NearTag[] = [];
  pieces.forEach(({ text, line, column: start }, at) => {
    if (!/[[({]/.test(text)) return;
    for (const found of text.matchAll(NEAR_TAG)) {
      const [whole, opener = '', name = '', joint = '', value = '', closer = ''] = found;
      const column = start + found.index;
      if (places.has(`${line}:${column}`)) continue;
      const like = suggest(name, TAG_NAMES) ?? name;
      const meant = TAG_NAMES.find((known) => known === like);
      const isOpen = opener === '[' && !closer && found.index + whole.length === text.length;
      const isSplit = isOpen && pieces.slice(at + 1, at + 4).some((piece) => /^[^[]*\]/.test(piece.text));
      near.push({ text: whole, line, column, meant, opener, name, joint, value: value.trim(), closer, isSplit });
    }
  });
  return near;
}

export const descriptionsOf = memoize(({ spec, described, terms }: Subject): Description[] => {
  const { byId } = indexScope(spec);
  const options = described.flatMap((option) => {
    const argument = byId.get(option.dest);
    if (!argument || !isArgument(argument) || argument.source?.line !== option.position.line || isMisread(option))
      return [];
    const { entry, tags } = option.described;
    return { argument, tags, nearTags: nearTagsIn(entry.description, tags) };
  });
  const positionals = [...terms.entries].map(([argument, { term, description }]) => {
    const tags = terms.tags.get(argument) ?? [];
    return { argument, tags, nearTags: nearTagsIn([term, ...description], tags) };
  });
  return [...options, ...positionals];
});
