import { addTo } from '../model/lists.js';
import { memoize } from '../model/memoize.js';
import type { Leaf, Pattern } from '../model/pattern.js';
import { itemsOf, leafIds } from '../model/pattern-tree.js';
import { isCommand, isOption } from '../model/targets.js';
import { sampleMatcherOf, type Misassignment, type PatternLine, type SampleMatcher } from './sample-matcher.js';
import type { LintContext } from './context.js';

/** An earlier usage line matches command lines that were meant for a later one. */
export interface Overlap {
  readonly line: PatternLine;
  readonly earlier: PatternLine;
  /** Whether the earlier line matches all of them. */
  readonly isTotal: boolean;
  /** An example for which the earlier line gives different values. */
  readonly misassignment?: Misassignment;
}

/** What every command line of a usage line has in common. It rules out most overlaps without running the matcher. */
interface LineSummary {
  readonly line: PatternLine;
  /** The commands allowed at each leading position, or `undefined` for a positional. */
  readonly leadingWords: readonly (readonly string[] | undefined)[];
  readonly requiredOptions: readonly string[];
}

function summarize(matcher: SampleMatcher, line: PatternLine): LineSummary {
  const hasOnlyOptions = (item: Pattern): boolean =>
    leafIds(item).every((id) => isOption(matcher.targetOf({ kind: 'leaf', id })));
  const leadingWords: (string[] | undefined)[] = [];
  for (const item of itemsOf(line.pattern)) {
    if (hasOnlyOptions(item)) continue;
    const branches = item.kind === 'either' ? item.children : [item];
    if (!branches.every((branch) => branch.kind === 'leaf') || branches.some(hasOnlyOptions)) break;
    leadingWords.push(
      branches.every((branch) => isCommand(matcher.targetOf(branch)))
        ? branches.map((branch) => matcher.nameOf(branch))
        : undefined,
    );
  }
  const required = itemsOf(line.pattern).filter((item) => item.kind === 'leaf');
  return { line, leadingWords, requiredOptions: required.filter(hasOnlyOptions).map(({ id }) => id) };
}

function mayOverlap(earlier: LineSummary, later: LineSummary): boolean {
  return (
    earlier.leadingWords.every(
      (names, at) =>
        !names || at >= later.leadingWords.length || later.leadingWords[at]?.some((name) => names.includes(name)),
    ) && earlier.requiredOptions.every((id) => later.line.leaves.some((node) => node.id === id))
  );
}

function compare(
  matcher: SampleMatcher,
  earlier: PatternLine,
  line: PatternLine,
  samples: (readonly Leaf[])[],
): Overlap {
  let isTotal = true;
  let misassignment: Misassignment | undefined;
  for (const sample of samples) {
    const matched = matcher.match(earlier, sample, 'greedy');
    const misassigned = matched && matcher.findMisassignment(sample, matched);
    const own = misassigned && matcher.match(line, sample, 'any');
    // If the sample's own line assigns the words in the same way, the earlier line is not the cause.
    if (misassigned && own && matcher.findMisassignment(own, matched)) misassignment ??= misassigned;
    isTotal &&= matched !== undefined;
    if (misassignment && !isTotal) break;
  }
  return { line, earlier, isTotal, misassignment };
}

function samplesOf({ sampler }: SampleMatcher, { pattern }: PatternLine): (readonly Leaf[])[] {
  const all = [
    sampler.shortest(pattern),
    ...[...sampler.samples(pattern)].map(({ leaves }) => leaves),
    sampler.longest(pattern),
  ];
  return [...new Map(all.map((leaves) => [leaves.map(({ id }) => id).join('\n'), leaves])).values()];
}

/** Finds the worst overlap of each usage line with an earlier one. */
export const overlapsOf = memoize((context: LintContext): Overlap[] => {
  const matcher = sampleMatcherOf(context);
  const overlaps: Overlap[] = [];
  const byFirstWord = new Map<string | undefined, LineSummary[]>();
  for (const line of matcher.lines.length > 1 ? matcher.lines : []) {
    const later = summarize(matcher, line);
    const firstWords = later.leadingWords[0];
    const keys = firstWords ? [undefined, ...firstWords] : [...byFirstWord.keys()];
    const candidates = keys.flatMap((key) => byFirstWord.get(key) ?? []);
    matcher.countSteps(candidates.length);
    const overlapping = candidates.filter((earlier) => mayOverlap(earlier, later));
    const samples = overlapping.length > 0 ? samplesOf(matcher, line) : [];
    const found = overlapping.map((earlier) => compare(matcher, earlier.line, line, samples));
    const worst = found.find(({ isTotal }) => isTotal) ?? found.find(({ misassignment }) => misassignment);
    if (worst) overlaps.push(worst);
    for (const key of firstWords ?? [undefined]) addTo(byFirstWord, key, later);
  }
  return overlaps;
});
