// Decides which options are required, and which exclude each other.
import type { Argument } from '../model/argument.js';
import { argumentPattern, occurrencesPattern } from '../model/default-pattern.js';
import { groupBy } from '../model/lists.js';
import type { Pattern } from '../model/pattern.js';
import { either, optional } from '../model/pattern-tree.js';
import { isInformational, takesValue } from '../model/targets.js';
import type { OptionItem, UsageItem } from './usage-form.js';

/** Options of which at most one is given, or exactly one if it is `required`. */
interface ExclusiveGroup {
  readonly members: readonly Argument[];
  readonly required: boolean;
}

/** A heading over the things that the program can do, such as "Main operation mode". */
const MODES_HEADING =
  /^(?:main )?(?:operation(?:al)? |operating |action )?modes?$|^(?:main )?operations?$|\b(?:one of|only one|choose one|exclusive)\b/i;

/**
 * The pattern of each option. An exclusive group is the pattern of its first member, and the others have none.
 * `lines` are the parser's usage lines, and `isGenerated` says that a library printed them.
 */
export function optionPatterns(
  options: readonly Argument[],
  lines: readonly (readonly UsageItem[])[],
  byFlag: ReadonlyMap<string, Argument>,
  isGenerated: boolean,
): Map<Argument, Pattern> {
  const mentions = lines.map((items) =>
    items.flatMap((item) => {
      const option = item.kind === 'option' && byFlag.get(item.spellings[0]?.flag ?? '');
      return option && !isInformational(option) ? { item, option } : [];
    }),
  );
  const byOption = groupBy(mentions.flat(), ({ option }) => option);
  const countMentions = (option: Argument, test: (item: OptionItem) => boolean): number =>
    byOption.get(option)?.filter(({ item }) => test(item)).length ?? 0;

  // Some authors list all their options without brackets, so a switch is required only if others are bracketed.
  const hasBrackets = mentions.flat().some(({ item }) => !item.required);
  for (const option of byOption.keys()) {
    const isCredible =
      isGenerated ||
      ((takesValue(option) || hasBrackets) &&
        option.default === undefined &&
        !/\boptional\b|\bdefault/i.test(option.help ?? ''));
    if (isCredible && countMentions(option, ({ required }) => required) >= lines.length) option.required = true;
  }

  const groups: ExclusiveGroup[] = [];
  for (const [choice, listed] of groupBy(mentions.flat(), ({ item }) => item.choice)) {
    const members = [...new Set(listed.map(({ option }) => option))];
    const isOnlyHere = members.every((option) => countMentions(option, (item) => !item.choice) === 0);
    if (choice && isOnlyHere) groups.push({ members, required: choice.required && lines.length === 1 });
  }
  // Each usage line may demand an option of its own, as `-s NAME`, `-g NAME` and `-l` select what to do.
  const selectors = mentions.map(
    (line) => line.find(({ item, option }) => item.required && byOption.get(option)?.length === 1)?.option,
  );
  if (lines.length > 1)
    groups.push({ members: selectors.filter((option) => option !== undefined), required: selectors.every(Boolean) });
  for (const [title, members] of groupBy(options, ({ group }) => group ?? '')) {
    if (MODES_HEADING.test(title))
      groups.push({ members: members.filter((option) => !isInformational(option)), required: false });
  }

  const patterns = new Map(options.map((option) => [option, argumentPattern(option)]));
  const grouped = new Set<Argument>();
  for (const { members, required } of groups) {
    const [first] = members;
    if (!first || members.length < 2 || members.some((option) => grouped.has(option) || option.required)) continue;
    for (const option of members) grouped.add(option);
    for (const option of members.slice(1)) patterns.delete(option);
    const choice = either(members.map(occurrencesPattern));
    patterns.set(first, required ? choice : optional(choice));
  }
  return patterns;
}
