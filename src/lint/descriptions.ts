import type { TextSpan } from '../docopt/sections.js';
import { TAG_NAMES, type Tag, type TagName } from '../docopt/tags.js';
import type { Argument } from '../model/argument.js';
import { memoize } from '../model/memoize.js';
import { indexScope } from '../model/spec-index.js';
import { suggest } from '../model/suggest.js';
import { isArgument } from '../model/targets.js';
import { takesValueByMistake } from './signature-mistakes.js';
import type { LintContext } from './context.js';

/** Part of a description that looks like a tag but was not read as one. */
export interface TagLookalike extends TextSpan {
  /** The known tag with the most similar name. */
  readonly closestTag: TagName | undefined;
  readonly opener: string;
  readonly name: string;
  /** The text between the name and the value. */
  readonly separator: string;
  readonly value: string;
  readonly closer: string;
  /** Whether its closing bracket is on a later line. */
  readonly isSplit: boolean;
}

/** The tags in the description of an option or a positional. */
export interface ArgumentDescription {
  readonly argument: Argument;
  readonly tags: readonly Tag[];
  readonly lookalikes: readonly TagLookalike[];
}

const TAG_LOOKALIKE =
  /([[({]) {0,3}(\p{L}{2,12})( {0,3}[:=]\s{0,9}|\s{1,3}|$|(?=\d))((?:[^[\](){}]|\{\w{0,40}\})*)([\])}]?)/gu;

function findLookalikes(spans: readonly TextSpan[], tags: readonly Tag[]): TagLookalike[] {
  const tagPositions = new Set(tags.map(({ line, column }) => `${line}:${column}`));
  const lookalikes: TagLookalike[] = [];
  spans.forEach(({ text, line, column: start }, at) => {
    if (!/[[({]/.test(text)) return;
    for (const found of text.matchAll(TAG_LOOKALIKE)) {
      const [whole, opener = '', name = '', separator = '', value = '', closer = ''] = found;
      const column = start + found.index;
      if (tagPositions.has(`${line}:${column}`)) continue;
      const suggestion = suggest(name, TAG_NAMES) ?? name;
      const closestTag = TAG_NAMES.find((known) => known === suggestion);
      const isOpen = opener === '[' && !closer && found.index + whole.length === text.length;
      const isSplit = isOpen && spans.slice(at + 1, at + 4).some((span) => /^[^[]*\]/.test(span.text));
      lookalikes.push({
        text: whole,
        line,
        column,
        closestTag,
        opener,
        name,
        separator,
        value: value.trim(),
        closer,
        isSplit,
      });
    }
  });
  return lookalikes;
}

/** The tags and tag lookalikes of every described argument. */
export const descriptionsOf = memoize(({ spec, described, terms }: LintContext): ArgumentDescription[] => {
  const { byId } = indexScope(spec);
  const options = described.flatMap((option) => {
    const argument = byId.get(option.dest);
    if (
      !argument ||
      !isArgument(argument) ||
      argument.source?.line !== option.position.line ||
      takesValueByMistake(option)
    )
      return [];
    const { entry, tags } = option.described;
    return { argument, tags, lookalikes: findLookalikes(entry.description, tags) };
  });
  const positionals = [...terms.entries].map(([argument, { term, description }]) => {
    const tags = terms.tags.get(argument) ?? [];
    return { argument, tags, lookalikes: findLookalikes([term, ...description], tags) };
  });
  return [...options, ...positionals];
});
