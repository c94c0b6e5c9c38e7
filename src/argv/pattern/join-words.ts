import { itemAt } from '../../model/lists.js';
import type { Scope } from '../../model/spec.js';
import { isArgument, isOption, isShortFlag, takesValue } from '../../model/targets.js';
import { furtherOf } from '../further.js';
import type { Spelling } from '../matcher.js';
import type { Occurrence } from '../occurrence.js';
import { valueCount } from '../option-words.js';
import { spellOccurrence } from './spell-occurrence.js';

/** Gives an untyped flag that is repeated its short form, so that it is stacked: `-vvv`. */
function withStackStyle({ tokens }: Scope, occurrences: readonly Occurrence[], at: number): Occurrence {
  const occurrence = itemAt(occurrences, at);
  const { target, style } = occurrence;
  const stacked = occurrences[at - 1]?.target === target;
  if (!stacked && occurrences[at + 1]?.target !== target) return occurrence;
  if (style?.flag !== undefined || !isArgument(target) || takesValue(target) || tokens?.singleDash) return occurrence;
  return { ...occurrence, style: { flag: target.flags.find(isShortFlag), stacked } };
}

/** Writes one parser's occurrences in the given order, with the stacks and the `--` that were typed. */
export function joinWords(scope: Scope, occurrences: readonly Occurrence[]): Spelling {
  const further = furtherOf(scope);
  const argv: string[] = [];
  const sources: Occurrence[][] = [];
  /** The index of the word to which a stacked flag can be added. */
  let stack: number | undefined;
  let isDashless = false;
  let hasDashes = false;

  for (const [at, source] of occurrences.entries()) {
    const occurrence = withStackStyle(scope, occurrences, at);
    const { target, style } = occurrence;
    const words = spellOccurrence(occurrence, scope);
    const [first = ''] = words;
    const isFlag = isOption(target) || (target === further && !style?.afterDashes);
    if (first === '--' && !isOption(target) && !style?.afterDashes) {
      // Further arguments carry their own `--`, which is not needed after another one.
      if (hasDashes && target === further) continue;
      hasDashes = true;
    } else if (style?.afterDashes && !hasDashes) {
      argv.push('--');
      sources.push([]);
      hasDashes = true;
    }

    if (
      isFlag &&
      style?.stacked &&
      stack !== undefined &&
      /^-[^-]/.test(first) &&
      (!isDashless || isShortFlag(first))
    ) {
      argv[stack] = itemAt(argv, stack) + first.slice(1);
      itemAt(sources, stack).push(source);
      words.shift();
    } else {
      isDashless = argv.length === 0 && !!style?.dashless && isShortFlag(first);
      if (isDashless) words[0] = first.slice(1);
      stack = argv.length;
    }
    for (const word of words) {
      argv.push(word);
      sources.push([source]);
    }
    // A flag with a value ends a stack, except in a dashless one, where the values follow in turn.
    const endsStack = isArgument(target) && isOption(target) && valueCount(scope, target, first)[1] > 0 && !isDashless;
    if (!isFlag || !isShortFlag(first) || endsStack) stack = undefined;
  }
  return { argv, sources };
}
