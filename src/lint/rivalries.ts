import { isList } from '../argv/pattern/values.js';
import { memoize } from '../model/memoize.js';
import type { Leaf } from '../model/pattern.js';
import { itemsOf } from '../model/pattern-tree.js';
import { isCommand, isDoubleDash, isPositional } from '../model/targets.js';
import { readingsOf, type Misreading, type PatternLine, type Readings } from './readings.js';
import type { Subject } from './subject.js';

/** Within one usage line, a positional takes the word that is meant for another part. */
export interface Rivalry extends Misreading {
  readonly line: PatternLine;
  /** Whether that part never gets a word. */
  readonly isTotal: boolean;
}

function rivalriesIn(readings: Readings, line: PatternLine): Rivalry[] {
  const words = new Set(readings.wordsIn(line.leaves));
  const firstPositional = [...words].findIndex((node) => isPositional(readings.targetOf(node)));
  const isFixed = itemsOf(line.pattern).filter((item) => item.kind === 'leaf' && words.has(item)).length === words.size;
  if (isFixed || firstPositional < 0 || firstPositional === words.size - 1) return [];

  const reached = new Set<string>();
  const lost = new Map<Leaf, Misreading>();
  for (const filled of [false, true]) {
    for (const { focus, leaves: sample } of readings.sampler.samples(line.pattern, filled)) {
      if (focus.kind === 'options' || (focus.kind === 'leaf' && !words.has(focus))) continue;
      const reading = readings.read(line, sample, 'any') ?? [];
      for (const node of reading) reached.add(readings.nameOf(node));
      const wrong = reading.length > 0 ? readings.misreading(sample, reading) : undefined;
      if (wrong && !lost.has(wrong.meant)) lost.set(wrong.meant, wrong);
    }
    if (lost.size === 0) return [];
  }
  const required = new Set(readings.sampler.shortest(line.pattern));
  return [...lost.values()].flatMap((rivalry) => {
    const target = readings.targetOf(rivalry.meant);
    const isTotal = !reached.has(readings.nameOf(rivalry.meant));
    // That "[<a>] [<b>]" fills from the left surprises nobody.
    const surprises = isTotal || isCommand(target) || (required.has(rivalry.meant) && isList(target));
    return surprises && !isDoubleDash(target) ? { ...rivalry, line, isTotal } : [];
  });
}

export const rivalriesOf = memoize((subject: Subject): Rivalry[] => {
  const readings = readingsOf(subject);
  return readings.lines.flatMap((line) => rivalriesIn(readings, line));
});
