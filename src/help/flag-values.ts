// A text that docopt can read may still be for a hand-made parser. These functions make its command right for both.
import type { Argument } from '../model/argument.js';
import type { Diagnostic } from '../model/diagnostic.js';
import { groupBy } from '../model/lists.js';
import { memoize } from '../model/memoize.js';
import type { Pattern } from '../model/pattern.js';
import { leafIds, sequence } from '../model/pattern-tree.js';
import type { Spec } from '../model/spec.js';
import { isInformational, isOption, takesValue } from '../model/targets.js';
import { guessed } from './findings.js';
import { SHOWS_EQUALS } from './parser-rules.js';

const takesOptionValue = (argument: Argument): boolean => isOption(argument) && takesValue(argument);

/** A flag and one placeholder, with the square brackets around them if there are any. */
const PAIR = /(\[ ?)?(?<![\w-])(-[\w-]{1,80}) +(<[^<>]{1,80}>|[A-Z][A-Z\d_-]*\b)(?: ?\.\.\.)?( ?\])?/g;

/**
 * docopt reads `[--timeout <seconds>]` as a flag and a positional unless a row says otherwise. Most authors mean one option.
 * Marks each positional of a docopt Spec that only ever appears as the value of one flag, and returns a finding for
 * each. The keys and values stay docopt's.
 */
export function markFlagValues(spec: Spec): Diagnostic[] {
  const { synopsis = '' } = spec;
  if (!/-\w[\w-]{0,80} +[<A-Z]/.test(synopsis) || !spec.pattern) return [];
  const matches = synopsis.matchAll(PAIR);
  const byName = new Map(
    spec.arguments.flatMap((argument) => [argument.id, ...argument.flags].map((name) => [name, argument])),
  );
  const occurrences = groupBy(leafIds(spec.pattern), (id) => id);
  // Where rows show values, a row without one describes a real flag.
  const rowsShowValues = spec.arguments.some(({ metavar, help }) => metavar && help);
  const byPlaceholder = groupBy(matches, (match) => match[3] ?? '');
  const hasOtherList = spec.arguments.some(
    ({ id, flags, action }) => flags.length === 0 && action === 'append' && !byPlaceholder.has(id),
  );
  const pairs = [...byPlaceholder].flatMap(([name, all]) => {
    const written = all[0]?.[2] ?? '';
    const positional = byName.get(name);
    const flag = byName.get(written);
    if (!positional || !flag || takesValue(flag) || isInformational(flag)) return [];
    const isOnlyPaired = [positional, flag].every(({ id }) => occurrences.get(id)?.length === all.length);
    // With another list in the line, docopt would not give the repeated words to this positional.
    const isConfirmed =
      flag.action === 'count' ? rowsShowValues || hasOtherList : rowsShowValues && flag.help !== undefined;
    const isBracketed = all.every((match) => match[1] && match[4]);
    return isOnlyPaired && !isConfirmed && all.every((match) => match[2] === written)
      ? { positional, flag, isBracketed }
      : [];
  });
  // On its own, `--force <file>` is just as likely a flag and a positional. Among other pairs, it is the author's habit.
  const isHabit = pairs.length > 1 && !spec.arguments.some(takesOptionValue);
  return pairs.flatMap(({ positional, flag, isBracketed }) => {
    const { dest: name, source } = positional;
    if (!source || !(isBracketed || isHabit)) return [];
    positional.flagId = flag.id;
    const message = `The form treats ${name} as the value of ${flag.id}. For docopt they are a flag and a positional. To make them one option, describe it in a row such as "${flag.id} ${name}  What it sets."`;
    return guessed(source, message);
  });
}

/** A text that never writes `--name=value` may be for a parser that does not take it, and docopt takes both. */
export function keepValuesApart(spec: Spec, text: string): void {
  if (SHOWS_EQUALS.test(text)) return;
  const long = spec.arguments
    .filter(takesOptionValue)
    .flatMap(({ flags }) => flags.filter((flag) => flag.startsWith('--')));
  if (long.length > 0) spec.tokens = { ...spec.tokens, joints: Object.fromEntries(long.map((flag) => [flag, ' '])) };
}

function withoutLeaves(pattern: Pattern, ids: ReadonlySet<string>): Pattern {
  if ('child' in pattern) return { ...pattern, child: withoutLeaves(pattern.child, ids) };
  if (!('children' in pattern)) return pattern;
  const isRemoved = (child: Pattern): boolean =>
    child.kind === 'leaf' ? ids.has(child.id) : child.kind === 'optional' && isRemoved(child.child);
  const children = pattern.children.filter((child) => !isRemoved(child)).map((child) => withoutLeaves(child, ids));
  return pattern.kind === 'sequence' ? sequence(children) : { ...pattern, children };
}

/** The Spec for a form: each marked positional and its flag are one option, which is written as two words. */
export const joinFlagValues = memoize((spec: Spec): Spec => {
  const flagIds = new Set(spec.arguments.flatMap(({ flagId }) => flagId ?? []));
  if (flagIds.size === 0 || !spec.pattern) return spec;
  const byId = new Map(spec.arguments.map((argument) => [argument.id, argument]));
  const joints = { ...spec.tokens?.joints };
  const joined = spec.arguments.flatMap(({ flagId, ...argument }): Argument[] => {
    const flag = byId.get(flagId ?? '');
    if (!flag) return flagIds.has(argument.id) ? [] : [argument];
    for (const one of flag.flags) joints[one] = ' ';
    const list = argument.action === 'append' && flag.action !== 'count' && ({ action: 'store', nargs: '+' } as const);
    return [{ ...flag, metavar: argument.dest, ...argument, flags: flag.flags, flagDest: flag.dest, ...list }];
  });
  return {
    ...spec,
    arguments: joined,
    pattern: withoutLeaves(spec.pattern, flagIds),
    tokens: { ...spec.tokens, joints },
  };
});
