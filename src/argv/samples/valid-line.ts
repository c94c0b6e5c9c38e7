import { readArgv } from '../read-argv.js';
import type { Refusal } from '../refusal.js';
import type { Occurrence } from '../occurrence.js';
import { writeOccurrences } from '../write-occurrences.js';
import { asText } from '../../model/json.js';
import { scopesOf } from '../../model/spec-index.js';
import type { Spec } from '../../model/spec.js';
import { draftLine, type Draft } from './draft.js';
import type { Goal, Wish } from './goals.js';
import type { Random } from './random.js';

export interface ValidLine {
  /** Plainly spelt, in the order of the usage. */
  readonly argv: string[];
  readonly occurrences: readonly Occurrence[];
  readonly draft: Draft;
}

/** What the line lacks by a constraint that it breaks. */
function remedyFor(spec: Spec, { kind, target, other }: Refusal): [id: string, Wish] | undefined {
  if (!target || !other) return undefined;
  if (kind === 'required-if') return [target.id, {}];
  if (kind === 'requires' || kind === 'needs-earlier') return [other.id, {}];
  if (kind !== 'shown-if') return undefined;
  const conditions = scopesOf(spec)
    .flatMap(({ constraints = [] }) => constraints)
    .flatMap((constraint) => (constraint.kind === kind && constraint.id === target.id ? [constraint.when] : []));
  const { equals = [], extensions = [] } = conditions.find(({ id }) => id === other.id) ?? {};
  return [other.id, { word: [...equals.map(asText), ...extensions.map((end) => `sample${end}`)][0] }];
}

/** After the density that was asked for: bare lines, which break fewest constraints, and some full ones. */
const FALLBACK_DENSITIES = [0, 0, 0.3, 0, 0.6, 0, 1, 0];

/**
 * A line that the Spec accepts, and that meets the goal if any found does. Nothing where none was found.
 * `also` are the ids of further arguments for it to hold.
 */
export function findValidLine(
  spec: Spec,
  random: Random,
  density: number,
  goal?: Goal,
  also: readonly string[] = [],
): ValidLine | undefined {
  const wishes = new Map<string, Wish>(also.map((id) => [id, {}]));
  if (goal?.target) wishes.set(goal.target.id, goal);
  const densities = [density, ...FALLBACK_DENSITIES];
  let readOtherwise: ValidLine | undefined;
  for (let next = densities.shift(); next !== undefined; next = densities.shift()) {
    const draft = draftLine(spec, { goal, wishes, density: next }, random);
    const occurrences = draft.shares.flat();
    const written = writeOccurrences(spec, occurrences);
    if (written.ok) return { argv: written.argv, occurrences, draft };

    const reading = readArgv(spec, written.argv);
    if (reading.refusals.length === 0)
      readOtherwise ??= { argv: written.argv, occurrences: reading.occurrences, draft };
    const known = wishes.size;
    for (const refusal of written.refusals) {
      const remedy = remedyFor(spec, refusal);
      if (remedy && !wishes.has(remedy[0])) wishes.set(...remedy);
    }
    if (wishes.size > known) densities.unshift(next);
  }
  return readOtherwise;
}
