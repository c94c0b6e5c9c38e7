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
import { pathsFor, type Path } from './paths.js';
import { waysFor, type Way } from './ways.js';

/** One key of one parser, with the ways to give it its value. */
interface Choice {
  readonly scope: Scope;
  readonly ways: readonly Way[];
  way: Way;
}

/** The parser's values where none of its arguments is given. */
function restingValues(scope: Scope): Map<string, Json> {
  const omitted = (scope.arguments ?? []).filter((one) => isPositional(one) && arityOf(one)[0] === 0);
  return namespaceOf(
    scope,
    omitted.map((target) => ({ target, words: NO_WORDS })),
  );
}

function choicesOf({ scopes }: Path, values: Values): Choice[] {
  const resting = scopes.map(restingValues);
  // A subcommand's value replaces its parent's, so the parent's arguments for that key have nothing left to do.
  const settled = new Set<string>();
  const levels = scopes.toReversed().map((scope, up) => {
    const own = itemAt(resting, scopes.length - 1 - up);
    const keys = groupBy(
      (scope.arguments ?? []).filter((one) => !isInformational(one)),
      ({ dest }) => dest,
    );
    const choices = [...keys].map(([dest, writers]): Choice => {
      const inherited = resting.findLast((level, depth) => depth < scopes.length - up && level.has(dest))?.get(dest);
      const asked = getOwn(values, dest);
      const value = asked === undefined ? inherited : asked;
      const found = value === undefined ? [] : waysFor(writers, own.get(dest), value);
      // The environment or another argument may replace the default, so a value that was asked for is sent.
      const isUnsure = asked !== undefined && writers.some(({ env, implied }) => env ?? implied);
      const isThere = settled.has(dest) || (sameData(inherited, value) && !isUnsure);
      const isRequired = asked !== undefined && writers.some(({ required }) => required);
      const ways = isThere && !isRequired ? [[], ...found] : [...found, []];
      const way = itemAt(ways, 0);
      if (way.length > 0) settled.add(dest);
      return { scope, ways, way };
    });
    for (const key of own.keys()) settled.add(key);
    return choices;
  });
  return levels.reverse().flat();
}

function* proposeOn(spec: Spec, path: Path, values: Values): Generator<Proposal> {
  const choices = choicesOf(path, values);
  const byScope = groupBy(choices, ({ scope }) => scope);
  function proposal(): Proposal {
    let [occurrences, refusals]: [Occurrence[], Refusal[]] = [[], []];
    path.scopes.forEach((scope, depth) => {
      const own = (byScope.get(scope) ?? []).flatMap(({ way }) => way).concat(path.occurrences.slice(depth, depth + 1));
      [occurrences, refusals] = [occurrences.concat(own), refusals.concat(checkPattern(scope, own))];
    });
    return { occurrences, refusals: refusals.concat(checkConstraints(spec, occurrences)) };
  }

  /** Has one key after the other try its other ways. */
  function* variations(among: readonly Choice[], keep: (varied: Proposal) => boolean): Generator<Proposal> {
    for (const choice of among) {
      for (const way of choice.ways) {
        const kept = choice.way;
        if (way === kept) continue;
        choice.way = way;
        const varied = proposal();
        if (!keep(varied)) choice.way = kept;
        yield varied;
      }
    }
  }

  // A required group may need a default spelt out, and an exclusive one another flag for the same value.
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
    ({ way, ways }) => way.length === 0 && ways[1]?.every(({ target }) => isPositional(target)),
  );
  yield* variations(gaps, ({ refusals }) => refusals.length === 0);
  yield* variations(choices, () => false);
}

/** Uses for the values, on each chain of subcommands that can give them. */
export function* proposeByArgparse(spec: Spec, values: Values, commands: readonly string[]): Generator<Proposal> {
  const paths = pathsFor(spec, values, commands);
  for (const path of paths) {
    if (path.misfit[0] === paths[0]?.misfit[0]) yield* proposeOn(spec, path, values);
  }
}
