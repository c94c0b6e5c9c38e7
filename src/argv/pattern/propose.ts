import { itemAt } from '../../model/lists.js';
import { branchesOf } from '../../model/pattern-tree.js';
import { indexScope, targetOf, type ScopeIndex } from '../../model/spec-index.js';
import type { Scope, Values } from '../../model/spec.js';
import { hasOwnParser, isCommand, isOption } from '../../model/targets.js';
import type { Proposal } from '../matcher.js';
import type { Occurrence } from '../occurrence.js';
import { walkClosest } from '../walk/closest.js';
import { searchWalk } from '../walk/search.js';
import { isTake, type WalkStep } from '../walk/supply.js';
import { supplyOfOccurrences, type OccurrenceSupply } from '../walk/occurrence-supply.js';
import { demandOf, type Demand } from './demand.js';
import { explainWalk } from './explain.js';
import { walksByOrder } from './orders.js';

function usesOf(index: ScopeIndex, { queues }: OccurrenceSupply, steps: readonly WalkStep[]): Occurrence[] {
  return steps
    .filter(isTake)
    .map(({ id, queue, position }) => ({ ...itemAt(itemAt(queues, queue), position), target: targetOf(index, id) }));
}

function closestProposal(index: ScopeIndex, supply: OccurrenceSupply): Proposal {
  const walk = walkClosest(index.pattern, supply, index);
  const leftovers = supply.queues.flatMap((queue, at) => (supply.spare?.has(at) ? [] : queue.slice(walk.used[at])));
  const occurrences = usesOf(
    index,
    supply,
    walk.steps.filter((step) => !isTake(step) || !supply.spare?.has(step.queue)),
  );
  return {
    occurrences: occurrences.concat(leftovers),
    refusals: explainWalk(index, walk, [...new Set(leftovers.map(({ target }) => target))]),
  };
}

const MOST_REORDERED = 40;

/** Walks that use up the demand: without what is spare, with what the pattern insists on, then with defaults spelt out. */
function* proposeShare(index: ScopeIndex, { needed, spare, refusals }: Demand): Generator<Proposal> {
  if (refusals.length > 0) {
    yield { occurrences: needed, refusals };
    return;
  }
  const withSpare = supplyOfOccurrences(index, needed, false, spare);
  const supplies = spare.length > 0 ? [supplyOfOccurrences(index, needed, false), withSpare] : [withSpare];
  let fitting: OccurrenceSupply | undefined;
  for (const supply of supplies) {
    for (const line of branchesOf(index.pattern)) {
      const steps = searchWalk(line, supply);
      if (!steps) continue;
      yield { occurrences: usesOf(index, supply, steps), refusals: [] };
      fitting ??= supply;
    }
  }
  if (!fitting) yield closestProposal(index, withSpare);
  // A default that is spelt out can be all that tells two usage lines apart.
  for (const use of spare.filter(({ target }) => isOption(target) && index.named.has(target.id))) {
    const supply = supplyOfOccurrences(index, [...needed, use], false, spare);
    const steps = searchWalk(index.pattern, supply);
    if (steps) yield { occurrences: usesOf(index, supply, steps), refusals: [] };
  }
  if (!fitting || needed.length > MOST_REORDERED) return;
  // In an ambiguous pattern, few orders of the words may read back. The first was tried above.
  for (const steps of walksByOrder(index.pattern, fitting).slice(1)) {
    yield { occurrences: usesOf(index, fitting, steps), refusals: [] };
  }
}

export function* proposeByPattern(scope: Scope, values: Values, commands: readonly string[]): Generator<Proposal> {
  for (const share of proposeShare(indexScope(scope), demandOf(scope, values, commands))) {
    const subcommand = share.occurrences
      .map(({ target }) => target)
      .filter(isCommand)
      .find(hasOwnParser);
    if (!subcommand) yield share;
    else {
      for (const rest of proposeByPattern(subcommand, values, commands.slice(commands.indexOf(subcommand.name) + 1))) {
        yield {
          occurrences: share.occurrences.concat(rest.occurrences),
          refusals: share.refusals.concat(rest.refusals),
        };
      }
    }
  }
}
