import type { Argument } from '../model/argument.js';
import type { Constraint } from '../model/constraint.js';
import { errorAt, type Diagnostic } from '../model/diagnostic.js';
import { didYouMean } from '../model/suggest.js';
import { VALUE_TYPES } from '../model/vocabulary.js';
import type { Tag } from './tags.js';

interface TagContext {
  /** The id of each argument and command, by every name that a tag may use for it. */
  readonly ids: () => ReadonlyMap<string, string>;
  readonly constraints: Constraint[];
  /** Gets a warning for each tag that could not be used. */
  readonly warnings: Diagnostic[];
}

const NUMBER = String.raw`[-+]?\d+(?:\.\d+)?`;
const RANGE = new RegExp(String.raw`^(${NUMBER})? ?\.\. ?(${NUMBER})?$`);

/** Each suggestion searches every name, so their number is limited. */
const MAX_SUGGESTIONS = 20;

const wordsOf = (value: string): string[] => value.split(/[\s,|]+/).filter(Boolean);

/** Applies a tag to the argument. Returns a message if the tag is malformed. */
function applyTag(argument: Argument, { name, value }: Tag, context: TagContext): string | undefined {
  if (name === 'default') return undefined;
  const words = wordsOf(value);
  if (words.length === 0) return `The tag [${name}: ] is empty. Give it a value, or remove it.`;
  switch (name) {
    case 'type': {
      const type = VALUE_TYPES.find((known) => known === value.trim().toLowerCase());
      if (!type)
        return `Unknown type "${value}".${didYouMean(value, VALUE_TYPES)} Choose one of: ${VALUE_TYPES.join(', ')}.`;
      argument.type = type;
      return undefined;
    }
    case 'choices':
      argument.choices = words;
      return undefined;
    case 'range': {
      const [, min, max] = RANGE.exec(value.trim()) ?? [];
      if ((min ?? max) === undefined || Number(min) > Number(max)) {
        return `"${value}" is not a valid range. Write the lowest and the highest number, as in [range: 1..10].`;
      }
      argument.range = { ...(min && { min: Number(min) }), ...(max && { max: Number(max) }) };
      return undefined;
    }
    case 'accept':
      argument.accept = words.map((word) => word.replace(/^\*?\.?/, '.'));
      return undefined;
    case 'env':
      argument.env = value.trim();
      return undefined;
    case 'requires':
    case 'conflicts':
      for (const word of words) {
        const other = context.ids().get(word);
        if (other === undefined) {
          const hint = context.warnings.length < MAX_SUGGESTIONS ? didYouMean(word, context.ids().keys()) : '';
          return `The usage has no "${word}".${hint} Name one of its arguments.`;
        }
        context.constraints.push({ kind: name, id: argument.id, other });
      }
      return undefined;
  }
}

/** Applies an argument's tags. A malformed tag is only a warning, because docopt itself treats tags as ordinary text. */
export function applyTags(argument: Argument, tags: readonly Tag[], context: TagContext): void {
  for (const tag of tags) {
    const problem = applyTag(argument, tag, context);
    if (problem) context.warnings.push({ ...errorAt(tag, 'malformed-tag', problem), severity: 'warning' });
  }
}
