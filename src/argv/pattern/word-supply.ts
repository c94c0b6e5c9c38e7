import { groupBy, itemAt } from '../../model/lists.js';
import { indexScope, targetOf, type ScopeIndex } from '../../model/spec-index.js';
import type { Scope } from '../../model/spec.js';
import { isArgument, isCommand, isOption } from '../../model/targets.js';
import type { OptionToken } from '../tokenize.js';
import { NO_WORDS, type Occurrence } from '../occurrence.js';
import { isTake, type WalkStep, type Supply } from '../walk/supply.js';

/** A command line to be matched: the positional words are queue 0, and each option given has a queue after it. */
export interface WordSupply extends Supply {
  readonly words: readonly string[];
  readonly options: readonly OptionToken[];
  readonly optionQueues: readonly (readonly OptionToken[])[];
}

/** The word at `dashesAt` is a `--` that only a declared `[--]` may take. */
export function supplyOfWords(
  scope: Scope,
  options: readonly OptionToken[],
  words: readonly string[],
  dashesAt = -1,
): WordSupply {
  const index = indexScope(scope);
  const optionQueues = [...groupBy(options, ({ use }) => use.target).values()];
  const numbers = new Map<string, number>();
  const shortcut: { id: string; queue: number }[] = [];
  optionQueues.forEach((queue, at) => {
    const { target } = itemAt(queue, 0).use;
    numbers.set(target.id, at + 1);
    if (isArgument(target) && index.shortcut.has(target)) shortcut.push({ id: target.id, queue: at + 1 });
  });
  return {
    words,
    options,
    optionQueues,
    shortcut,
    sizes: [words.length, ...optionQueues.map(({ length }) => length)],
    queueOf: (id) => (isOption(targetOf(index, id)) ? numbers.get(id) : 0),
    fits(id, queue, position) {
      if (queue !== 0) return true;
      const [target, word] = [targetOf(index, id), itemAt(words, position)];
      if (isCommand(target)) return target.name === word || !!target.aliases?.includes(word);
      // The further arguments get only what no walk can place.
      return position !== dashesAt && target.dest !== scope.tokens?.further;
    },
  };
}

/** What the walk took, in command line order. */
export function usesOfWalk(index: ScopeIndex, supply: WordSupply, steps: readonly WalkStep[]): Occurrence[] {
  const takes = steps.filter(isTake);
  const taken = new Set(takes.map(({ queue, position }) => supply.optionQueues[queue - 1]?.[position]));
  const options = supply.options.filter((option) => taken.has(option));
  const occurrences: Occurrence[] = [];
  let next = 0;
  for (const { id, queue, position } of takes) {
    if (queue !== 0) continue;
    for (; (options[next]?.after ?? Infinity) <= position; next++) occurrences.push(itemAt(options, next).use);
    const [target, word] = [targetOf(index, id), itemAt(supply.words, position)];
    occurrences.push(isCommand(target) ? { target, words: NO_WORDS, spelling: word } : { target, words: [word] });
  }
  return occurrences.concat(options.slice(next).map(({ use }) => use));
}
