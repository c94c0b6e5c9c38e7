import { addTo } from '../model/lists.js';
import { memoize } from '../model/memoize.js';
import type { Leaf, Pattern } from '../model/pattern.js';
import { itemsOf, leafIds } from '../model/pattern-tree.js';
import { isCommand, isOption } from '../model/targets.js';
import { readingsOf, type Misreading, type PatternLine, type Readings } from './readings.js';
import type { Subject } from './subject.js';

/** An earlier usage line takes command lines that are written for a later one. */
export interface Overlap {
  readonly line: PatternLine;
  readonly earlier: PatternLine;
  /** Whether it takes all of them. */
  readonly isTotal: boolean;
  /** One to which it gives other values. */
  readonly misread?: Misreading;
}

/** What a line's command lines all have, by which most pairs of lines are told apart without matching. */
interface Outline {
  readonly line: PatternLine;
  /** For each of the first words, the commands that it may be. Nothing for a positional. */
  readonly head: readonly (readonly string[] | undefined)[];
  readonly requiredOptions: readonly string[];
}

function outline(readings: Readings, line: PatternLine): Outline {
  const isWordless = (item: Pattern): boolean =>
    leafIds(item).every((id) => isOption(readings.targetOf({ kind: 'leaf', id })));
  const head: (string[] | undefined)[] = [];
  for (const item of itemsOf(line.pattern)) {
    if (isWordless(item)) continue;
    const ways = item.kind === 'either' ? item.children : [item];
    if (!ways.every((way) => way.kind === 'leaf') || ways.some(isWordless)) break;
    head.push(
      ways.every((way) => isCommand(readings.targetOf(way))) ? ways.map((way) => readings.nameOf(way)) : undefined,
    );
  }
  const required = itemsOf(line.pattern).filter((item) => item.kind === 'leaf');
  return { line, head, requiredOptions: required.filter(isWordless).map(({ id }) => id) };
}

function mayTake(earlier: Outline, later: Outline): boolean {
  return (
    earlier.head.every(
      (names, at) => !names || at >= later.head.length || later.head[at]?.some((name) => names.includes(name)),
    ) && earlier.requiredOptions.every((id) => later.line.leaves.some((node) => node.id === id))
  );
}

function compare(readings: Readings, earlier: PatternLine, line: PatternLine, samples: (readonly Leaf[])[]): Overlap {
  let isTotal = true;
  let misread: Misreading | undefined;
  for (const sample of samples) {
    const reading = readings.read(earlier, sample, 'greedy');
    const wrong = reading && readings.misreading(sample, reading);
    const own = wrong && readings.read(line, sample, 'any');
    // A sample that its own line reads the same way shows nothing about the earlier one.
    if (wrong && own && readings.misreading(own, reading)) misread ??= wrong;
    isTotal &&= reading !== undefined;
    if (misread && !isTotal) break;
  }
  return { line, earlier, isTotal, misread };
}

function samplesOf({ sampler }: Readings, { pattern }: PatternLine): (readonly Leaf[])[] {
  const all = [
    sampler.shortest(pattern),
    ...[...sampler.samples(pattern)].map(({ leaves }) => leaves),
    sampler.longest(pattern),
  ];
  return [...new Map(all.map((leaves) => [leaves.map(({ id }) => id).join('\n'), leaves])).values()];
}

/** For each usage line that has one, its worst overlap with an earlier line. */
export const overlapsOf = memoize((subject: Subject): Overlap[] => {
  const readings = readingsOf(subject);
  const overlaps: Overlap[] = [];
  const byFirstWord = new Map<string | undefined, Outline[]>();
  for (const line of readings.lines.length > 1 ? readings.lines : []) {
    const later = outline(readings, line);
    const firstWords = later.head[0];
    const keys = firstWords ? [undefined, ...firstWords] : [...byFirstWord.keys()];
    const candidates = keys.flatMap((key) => byFirstWord.get(key) ?? []);
    readings.count(candidates.length);
    const rivals = candidates.filter((earlier) => mayTake(earlier, later));
    const samples = rivals.length > 0 ? samplesOf(readings, line) : [];
    const found = rivals.map((earlier) => compare(readings, earlier.line, line, samples));
    const worst = found.find(({ isTotal }) => isTotal) ?? found.find(({ misread }) => misread);
    if (worst) overlaps.push(worst);
    for (const key of firstWords ?? [undefined]) addTo(byFirstWord, key, later);
  }
  return overlaps;
});
