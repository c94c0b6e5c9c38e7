import { getOwn, sameData, type Json } from '../../model/json.js';
import { groupBy, itemAt } from '../../model/lists.js';
import type { Scope, Spec, Values } from '../../model/spec.js';
import { arityOf, isInformational, isPositional } from '../../model/targets.js';
import { checkConstraints } from '../constraints.js';
import type { Proposal } from '../matcher.js';
import type { Refusal } from '../refusal.js';
import { NO_WORDS, type Occurrence } from '../occurrence.js';
import { checkPattern } from './check-pattern.js';
import { namespaceOf } from './namespace.js';
import { pathsFor, type CommandPath } from './paths.js';
import { assignmentsFor, type Assignment } from './assignments.js';

/** One key of one parser, with the candidate assignments that give it its value. */
interface Choice {
  readonly scope: Scope;
  readonly assignments: readonly Assignment[];
  assignment: Assignment;
}

/** The parser's values when none of its arguments is given. */
function defaultValues(scope: Scope): Map<string, Json> {
  const omitted = (scope.arguments ?? []).filter((one) => isPositional(one) && arityOf(one)[0] === 0);
  return namespaceOf(
    scope,
    omitted.map((target) => ({ target, words: NO_WORDS })),
  );
}

function choicesOf({ scopes }: CommandPath, values: Values): Choice[] {
  const defaults = scopes.map(defaultValues);
  // A subcommand's value replaces its parent's, so the parent's arguments for that key have nothing left to do.
  const settled = new Set<string>();
  const levels = scopes.toReversed().map((scope, up) => {
    const own = itemAt(defaults, scopes.length - 1 - up);
    const keys = groupBy(
      (scope.arguments ?? []).filter((one) => !isInformational(one)),
      ({ dest }) => dest,
    );
    const choices = [...keys].map(([dest, writers]): Choice => {
      const inherited = defaults.findLast((level, depth) => depth < scopes.length - up && level.has(dest))?.get(dest);
      const asked = getOwn(values, dest);
      const value = asked === undefined ? inherited : asked;
      const found = value === undefined ? [] : assignmentsFor(writers, own.get(dest), value);
      // The environment or another argument may replace the default, so a requested value is always written.
      const isUnsure = asked !== undefined && writers.some(({ env, implied }) => env ?? implied);
      const isThere = settled.has(dest) || (sameData(inherited, value) && !isUnsure);
      const isRequired = asked !== undefined && writers.some(({ required }) => required);
      const assignments = isThere && !isRequired ? [[], ...found] : [...found, []];
      const assignment = itemAt(assignments, 0);
      if (assignment.length > 0) settled.add(dest);
      return { scope, assignments, assignment };
    });
    for (const key of own.keys()) settled.add(key);
    return choices;
  });
  return levels.reverse().flat();
}

function* proposeOn(spec: Spec, path: CommandPath, values: Values): Generator<Proposal> {
  const choices = choicesOf(path, values);
  const byScope = groupBy(choices, ({ scope }) => scope);
  function proposal(): Proposal {
    let occurrences: Occurrence[] = [];
    let refusals: Refusal[] = [];
    path.scopes.forEach((scope, depth) => {
      const own = (byScope.get(scope) ?? [])
        .flatMap(({ assignment }) => assignment)
        .concat(path.occurrences.slice(depth, depth + 1));
      occurrences = occurrences.concat(own);
      refusals = refusals.concat(checkPattern(scope, own));
    });
    return { occurrences, refusals: refusals.concat(checkConstraints(spec, occurrences)) };
  }

  /** Tries the other assignments of each key in turn. */
  function* variations(among: readonly Choice[], keep: (varied: Proposal) => boolean): Generator<Proposal> {
    for (const choice of among) {
      for (const assignment of choice.assignments) {
        const kept = choice.assignment;
        if (assignment === kept) continue;
        choice.assignment = assignment;
        const varied = proposal();
        if (!keep(varied)) choice.assignment = kept;
        yield varied;
      }
    }
  }

  // A required group may need an explicit default, and an exclusive group may need another flag for the same value.
  let best = proposal();
  if (best.refusals.length > 0) {
    for (const varied of variations(choices, ({ refusals }) => refusals.length < best.refusals.length)) {
      if (varied.refusals.length < best.refusals.length) best = varied;
      if (best.refusals.length === 0) break;
    }
  }
  yield best;
  if (best.refusals.length > 0) return;
  // A positional that is left at its default would take the words of a later one.
  const gaps = choices.filter(
    ({ assignment, assignments }) =>
      assignment.length === 0 && assignments[1]?.every(({ target }) => isPositional(target)),
  );
  yield* variations(gaps, ({ refusals }) => refusals.length === 0);
  yield* variations(choices, () => false);
}

/** Proposes occurrences for the values, for each chain of subcommands that can produce them. */
export function* proposeByArgparse(spec: Spec, values: Values, commands: readonly string[]): Generator<Proposal> {
  const paths = pathsFor(spec, values, commands);
  for (const path of paths) {
    if (path.mismatch[0] === paths[0]?.mismatch[0]) yield* proposeOn(spec, path, values);
  }
}
