import { isCounted, isList } from '../../argv/pattern/values.js';
import { itemAt } from '../../model/lists.js';
import type { Leaf } from '../../model/pattern.js';
import { itemsOf, leafIds } from '../../model/pattern-tree.js';
import { isOption, isPositional } from '../../model/targets.js';
import { sampleMatcherOf, type PatternLine, type SampleMatcher } from '../sample-matcher.js';
import { finding, type PortabilityRule } from '../rule.js';

/** Whether the library reaches the option in this usage line while it tries a sample meant for another line. */
function reachesOption(matcher: SampleMatcher, line: PatternLine, id: string, sample: readonly Leaf[]): boolean {
  matcher.countSteps(line.leaves.length + sample.length);
  const items = itemsOf(line.pattern);
  const at = items.findIndex((item) => leafIds(item).includes(id));
  const before = items.slice(0, at).flatMap(matcher.sampler.shortest);
  const needed = matcher.wordsIn(before);
  const given = matcher.wordsIn(sample);
  const fits = (node: Leaf, word: Leaf | undefined): boolean =>
    !!word && (isPositional(matcher.targetOf(node)) || matcher.nameOf(node) === matcher.nameOf(word));
  return (
    needed.every((node, place) => fits(node, given[place])) &&
    before.every((node) => !isOption(matcher.targetOf(node)) || sample.some((one) => one.id === node.id))
  );
}

/** A command line with the option twice, if the usage line allows that. */
function sampleWithOptionTwice(matcher: SampleMatcher, line: PatternLine, id: string): readonly Leaf[] | undefined {
  const hasTwo = (leaves: readonly Leaf[]): boolean => leaves.filter((node) => node.id === id).length > 1;
  for (const { leaves } of matcher.sampler.samples(line.pattern)) if (hasTwo(leaves)) return leaves;
  const longest = matcher.sampler.longest(line.pattern);
  return hasTwo(longest) ? longest : undefined;
}

export const rule: PortabilityRule = {
  isPortability: true,
  severity: 'error',
  *check(context) {
    const { library, spec } = context;
    const matcher = sampleMatcherOf(context);
    for (const option of spec.arguments.filter((one) => isOption(one) && (isList(one) || isCounted(one)))) {
      matcher.countSteps(context.words.length);
      const lines = matcher.lines.filter(({ leaves }) => leaves.some(({ id }) => id === option.id));
      const samples = lines.length > 1 ? lines.map((line) => sampleWithOptionTwice(matcher, line, option.id)) : [];
      for (const [at, sample] of samples.entries()) {
        // Every usage line that the library tries writes to the same value, so a list grows again and a count restarts.
        const corrupts = (other: number): boolean =>
          isList(option) ? other !== at && !!samples[other] : other > at && !samples[other];
        const other =
          sample && lines.find((line, place) => corrupts(place) && reachesOption(matcher, line, option.id, sample));
        if (!other) continue;
        const effect = isList(option) ? `duplicates the values of ${option.dest}` : `miscounts ${option.dest}`;
        const cause = `${library} ${effect} in ${matcher.formatSample(sample)}, because it also tries line ${other.usage.line}.`;
        yield finding(itemAt(lines, at).usage, `${cause} Put it after the command on each line, or merge the lines.`);
        break;
      }
    }
  },
};
