import type { Argument } from '../model/argument.js';
import type { Constraint } from '../model/constraint.js';
import { argumentPattern, commandPattern, occurrencesPattern } from '../model/default-pattern.js';
import { groupBy, itemAt } from '../model/lists.js';
import type { Pattern } from '../model/pattern.js';
import { either, leaf, optional, repeat, sequence } from '../model/pattern-tree.js';
import type { Scope } from '../model/spec.js';
import { accumulates, isOption, isPositional } from '../model/targets.js';
import type { ParserRecord } from './parser-record.js';

export interface ParserLayout {
  readonly all: Argument[];
  readonly pattern: Pattern;
  readonly constraints: Constraint[];
}

/** argparse's idiom for a value that comes as an option or as a positional: both on one key, in an exclusive group. */
function asOneArgument(members: readonly Argument[], required: boolean): Argument | undefined {
  const [option, bare] = [members.find(isOption), members.find(isPositional)];
  if (members.length !== 2 || !option || !bare?.suppressDefault || bare.dest !== option.dest) return undefined;
  const isAlike = bare.action === option.action && bare.type === option.type;
  const fits = bare.nargs === '?' ? option.nargs === undefined : bare.nargs === '*' && option.nargs === '+';
  return isAlike && fits ? { ...option, positional: true, ...(required && { required }) } : undefined;
}

/** The pattern of a parser whose arguments stand as in the record. An exclusive group is an either. */
export function layOutParser(scope: Scope, { exclusive = [], subparsers }: ParserRecord): ParserLayout {
  const given = scope.arguments ?? [];
  /** What stands in an argument's place, where that is not the argument itself. */
  const places = new Map<Argument, Pattern | undefined>();
  const replaced = new Map<Argument, Argument | undefined>();
  const constraints: Constraint[] = [];
  function gather(members: readonly Argument[], pattern: Pattern): void {
    for (const member of members) places.set(member, undefined);
    places.set(members.find(isPositional) ?? itemAt(members, 0), pattern);
  }

  for (const { actions, required = false } of exclusive) {
    const members = actions.map((at) => itemAt(given, at));
    const single = asOneArgument(members, required);
    if (members.some((member) => places.has(member))) {
      // A leaf has one place, so a second group of the same argument becomes constraints.
      members.forEach(({ id }, at) => {
        for (const other of members.slice(0, at)) constraints.push({ kind: 'conflicts', id, other: other.id });
      });
    } else if (single) {
      gather(members, argumentPattern(single));
      for (const member of members) replaced.set(member, isPositional(member) ? single : undefined);
    } else if (members.length > 0) {
      const choice = either(members.map(occurrencesPattern));
      gather(members, required ? choice : optional(choice));
    }
  }

  // Options that add to one list may take turns, and their order is that of the list.
  const adders = given.filter((one) => isOption(one) && accumulates(one) && one.action !== 'count');
  for (const members of groupBy(adders, ({ dest }) => dest).values()) {
    if (members.length === 1 || members.some((member) => places.has(member) || member.required)) continue;
    gather(members, optional(repeat(either(members.map(({ id }) => leaf(id))))));
  }

  const items = given.map((argument) => (places.has(argument) ? places.get(argument) : argumentPattern(argument)));
  const next = given.findIndex((argument, at) => at >= (subparsers?.after ?? Infinity) && isPositional(argument));
  items.splice(next < 0 ? items.length : next, 0, commandPattern(scope));
  return {
    all: given.flatMap((argument) => (replaced.has(argument) ? (replaced.get(argument) ?? []) : argument)),
    pattern: sequence(items.filter((item) => item !== undefined)),
    constraints,
  };
}
