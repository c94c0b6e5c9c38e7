import type { Argument } from '../model/argument.js';
import type { Constraint } from '../model/constraint.js';
import { argumentPattern, commandPattern, occurrencesPattern } from '../model/default-pattern.js';
import { groupBy, itemAt } from '../model/lists.js';
import type { Pattern } from '../model/pattern.js';
import { either, leaf, optional, repeat, sequence } from '../model/pattern-tree.js';
import type { Scope } from '../model/spec.js';
import { accumulates, isOption, isPositional } from '../model/targets.js';
import type { ParserRecord } from './parser-record.js';

interface ParserPattern {
  readonly arguments: Argument[];
  readonly pattern: Pattern;
  readonly constraints: Constraint[];
}

/** Recognises argparse's idiom for "an option or a positional": an exclusive group of two with the same `dest`. */
function asOneArgument(members: readonly Argument[], required: boolean): Argument | undefined {
  const option = members.find(isOption);
  const positional = members.find(isPositional);
  if (members.length !== 2 || !option || !positional?.suppressDefault || positional.dest !== option.dest)
    return undefined;
  const isAlike = positional.action === option.action && positional.type === option.type;
  const fits = positional.nargs === '?' ? option.nargs === undefined : positional.nargs === '*' && option.nargs === '+';
  return isAlike && fits ? { ...option, positional: true, ...(required && { required }) } : undefined;
}

/** The pattern of a scope whose arguments are in the record's order. An exclusive group becomes an `either`. */
export function parserPattern(scope: Scope, { exclusive = [], subparsers }: ParserRecord): ParserPattern {
  const given = scope.arguments ?? [];
  /** The pattern that takes an argument's place. It is `undefined` where another member of its group holds it. */
  const places = new Map<Argument, Pattern | undefined>();
  const replaced = new Map<Argument, Argument | undefined>();
  const constraints: Constraint[] = [];
  function placeTogether(members: readonly Argument[], pattern: Pattern): void {
    for (const member of members) places.set(member, undefined);
    places.set(members.find(isPositional) ?? itemAt(members, 0), pattern);
  }

  for (const { actions, required = false } of exclusive) {
    const members = actions.map((at) => itemAt(given, at));
    const single = asOneArgument(members, required);
    if (members.some((member) => places.has(member))) {
      // An argument appears only once in the pattern, so its second group is expressed as constraints.
      members.forEach(({ id }, at) => {
        for (const other of members.slice(0, at)) constraints.push({ kind: 'conflicts', id, other: other.id });
      });
    } else if (single) {
      placeTogether(members, argumentPattern(single));
      for (const member of members) replaced.set(member, isPositional(member) ? single : undefined);
    } else if (members.length > 0) {
      const choice = either(members.map(occurrencesPattern));
      placeTogether(members, required ? choice : optional(choice));
    }
  }

  // Options that append to the same list may be interleaved, and their order matters.
  const appenders = given.filter((one) => isOption(one) && accumulates(one) && one.action !== 'count');
  for (const members of groupBy(appenders, ({ dest }) => dest).values()) {
    if (members.length === 1 || members.some((member) => places.has(member) || member.required)) continue;
    placeTogether(members, optional(repeat(either(members.map(({ id }) => leaf(id))))));
  }

  const further = given.find(({ dest }) => dest === scope.tokens?.further);
  if (further) places.set(further, undefined);
  const items = given.map((argument) => (places.has(argument) ? places.get(argument) : argumentPattern(argument)));
  const next = given.findIndex((argument, at) => at >= (subparsers?.after ?? Infinity) && isPositional(argument));
  items.splice(next < 0 ? items.length : next, 0, commandPattern(scope));
  if (further) items.push(optional(repeat(leaf(further.id))));
  return {
    arguments: given.flatMap((argument) => (replaced.has(argument) ? (replaced.get(argument) ?? []) : argument)),
    pattern: sequence(items.filter((item) => item !== undefined)),
    constraints,
  };
}
