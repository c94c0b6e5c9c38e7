// A text that docopt can read may still be for a hand-made parser. These functions make its command right for both.
import type { Argument } from '../model/argument.js';
import type { Diagnostic } from '../model/diagnostic.js';
import { groupBy } from '../model/lists.js';
import { memoize } from '../model/memoize.js';
import type { Pattern } from '../model/pattern.js';
import { leafIds, sequence } from '../model/pattern-tree.js';
import type { Spec } from '../model/spec.js';
import { isInformational, takesValue } from '../model/targets.js';
import { guessed } from './findings.js';

const MAX_FLAGS_SEARCHED = 20;
/** A flag and one placeholder, alone in square brackets. */
const BRACKETED_PAIR = /\[ ?(-[\w-]+) +(<[^<>]+>|[A-Z][A-Z\d_-]*)(?: ?\.\.\.)? ?\]/g;

/**
 * docopt reads `[--timeout <seconds>]` as a flag and a positional unless a row says otherwise. Most authors mean one option.
 * Marks each positional of a docopt Spec that only ever appears as the value of one flag, and returns a finding for
 * each. The keys and values stay docopt's.
 */
export function markFlagValues(spec: Spec): Diagnostic[] {
  const pairs = groupBy((spec.synopsis ?? '').matchAll(BRACKETED_PAIR), (match) => match[2]);
  if (pairs.size === 0 || !spec.pattern) return [];
  const byName = new Map(
    spec.arguments.flatMap((argument) => [argument.id, ...argument.flags].map((name) => [name, argument])),
  );
  const occurrences = groupBy(leafIds(spec.pattern), (id) => id);
  // Where rows show values, a row without one describes a real flag.
  const rowsShowValues = spec.arguments.some(({ metavar, help }) => metavar && help);
  return [...pairs].flatMap(([name = '', matches]) => {
    const positional = byName.get(name);
    const flag = byName.get(matches[0]?.[1] ?? '');
    const isOnlyPaired = [positional, flag].every(
      (argument) => occurrences.get(argument?.id ?? '')?.length === matches.length,
    );
    if (!positional?.source || !flag || takesValue(flag) || isInformational(flag) || !isOnlyPaired) return [];
    if (rowsShowValues && (flag.help || flag.action === 'count')) return [];
    if (matches.some((match) => match[1] !== matches[0]?.[1])) return [];
    positional.flagId = flag.id;
    const message = `The form treats ${name} as the value of ${flag.id}. For docopt they are a flag and a positional. To make them one option, describe it in a row such as "${flag.id} ${name}  What it sets."`;
    return guessed(positional.source, message);
  });
}

/** A text that never writes `--name=value` may be for a parser that does not take it, and docopt takes both. */
export function keepValuesApart(spec: Spec, text: string): void {
  const long = spec.arguments.flatMap((argument) =>
    takesValue(argument) ? argument.flags.filter((flag) => flag.startsWith('--')) : [],
  );
  if (long.length === 0 || long.some((flag, index) => index < MAX_FLAGS_SEARCHED && text.includes(`${flag}=`))) return;
  spec.tokens = { ...spec.tokens, joints: Object.fromEntries(long.map((flag) => [flag, ' '])) };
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
