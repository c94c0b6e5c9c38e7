import { isList } from '../argv/pattern/values.js';
import { memoize } from '../model/memoize.js';
import type { Leaf } from '../model/pattern.js';
import { itemsOf } from '../model/pattern-tree.js';
import { isCommand, isDoubleDash, isPositional } from '../model/targets.js';
import { sampleMatcherOf, type Misassignment, type PatternLine, type SampleMatcher } from './sample-matcher.js';
import type { LintContext } from './context.js';

/** Within one usage line, a positional consumes a word that was intended for another argument or command. */
export interface PositionalConflict extends Misassignment {
  readonly line: PatternLine;
  /** Whether the intended argument can never receive a word. */
  readonly isTotal: boolean;
}

function conflictsIn(matcher: SampleMatcher, line: PatternLine): PositionalConflict[] {
  const words = new Set(matcher.wordsIn(line.leaves));
  const firstPositional = [...words].findIndex((node) => isPositional(matcher.targetOf(node)));
  const isFixed = itemsOf(line.pattern).filter((item) => item.kind === 'leaf' && words.has(item)).length === words.size;
  if (isFixed || firstPositional < 0 || firstPositional === words.size - 1) return [];

  const reached = new Set<string>();
  const misassignments = new Map<Leaf, Misassignment>();
  for (const filled of [false, true]) {
    for (const { focus, leaves: sample } of matcher.sampler.samples(line.pattern, filled)) {
      if (focus.kind === 'options' || (focus.kind === 'leaf' && !words.has(focus))) continue;
      const matched = matcher.match(line, sample, 'any') ?? [];
      for (const node of matched) reached.add(matcher.nameOf(node));
      const misassigned = matched.length > 0 ? matcher.findMisassignment(sample, matched) : undefined;
      if (misassigned && !misassignments.has(misassigned.intended))
        misassignments.set(misassigned.intended, misassigned);
    }
    if (misassignments.size === 0) return [];
  }
  const required = new Set(matcher.sampler.shortest(line.pattern));
  return [...misassignments.values()].flatMap((conflict) => {
    const target = matcher.targetOf(conflict.intended);
    const isTotal = !reached.has(matcher.nameOf(conflict.intended));
    // Everyone expects "[<a>] [<b>]" to fill from the left, so that is not reported.
    const isSurprising = isTotal || isCommand(target) || (required.has(conflict.intended) && isList(target));
    return isSurprising && !isDoubleDash(target) ? { ...conflict, line, isTotal } : [];
  });
}

/** Finds the positional conflicts in every usage line. */
export const positionalConflictsOf = memoize((context: LintContext): PositionalConflict[] => {
  const matcher = sampleMatcherOf(context);
  return matcher.lines.flatMap((line) => conflictsIn(matcher, line));
});
