import type { CheckContext } from './checks.js';
import { apply, literal, or, type Expression } from './expression.js';
import type { PositionalPlan } from './positionals.js';

/** Where the generated code finds an argument in the namespace, and how it tests it. */
export interface Destination {
  /** Its attribute in the namespace. */
  readonly name: string;
  /** How messages name it. */
  readonly label: string;
  readonly isList: boolean;
  readonly isGiven: Expression;
  /** The number of occurrences, if the parser accepts more than one. */
  readonly count?: Expression | undefined;
  /** The flag under which the adapter records that it is given. */
  readonly flag?: string | undefined;
}

export interface DestinationTable {
  get(key: string): Destination;
}

/** A test of more options than this reads better with a set than with a chain of `or`. */
const MAX_SPELLED_OUT = 3;

/** `positionals` and `required` describe what argparse already enforces. */
export function checkContextFor(
  destinations: DestinationTable,
  positionals: readonly PositionalPlan[] = [],
  required: readonly string[] = [],
): CheckContext {
  const placeOf = (key: string): number => positionals.findIndex((positional) => positional.key === key);
  return {
    label: (key) => destinations.get(key).label,
    count: (key) => destinations.get(key).count ?? apply('howMany', destinations.get(key).isGiven),
    anyGiven(keys) {
      const all = keys.map((key) => destinations.get(key));
      const flagged = all.filter(({ flag }) => flag !== undefined);
      const inSet = flagged.filter(({ isGiven }) => flagged.length > MAX_SPELLED_OUT || isGiven.op === 'givenAny');
      const others = all.filter((destination) => !inSet.includes(destination)).map(({ isGiven }) => isGiven);
      return or(
        ...others,
        ...(inSet.length > 0 ? [apply('givenAny', ...inSet.map(({ flag = '' }) => literal(flag)))] : []),
      );
    },
    enforced: (key) =>
      positionals[placeOf(key)] ?? {
        min: Number(required.includes(key)),
        max: destinations.get(key).count ? Infinity : 1,
      },
    implies: (key, other) =>
      placeOf(other) >= 0 && placeOf(other) < placeOf(key) && positionals[placeOf(key)]?.min === 0,
  };
}
