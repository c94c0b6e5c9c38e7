import { readArgv } from '../read-argv.js';
import type { Refusal } from '../refusal.js';
import type { Occurrence } from '../occurrence.js';
import { writeOccurrences } from '../write-occurrences.js';
import { asText } from '../../model/json.js';
import { scopesOf } from '../../model/spec-index.js';
import type { Spec } from '../../model/spec.js';
import { draftLine, type LineDraft } from './draft.js';
import type { Goal, Preference } from './goals.js';
import type { Random } from './random.js';

export interface ValidLine {
  /** The simplest spelling, in the order of the usage. */
  readonly argv: string[];
  readonly occurrences: readonly Occurrence[];
  readonly draft: LineDraft;
}

/** The argument to add in order to satisfy a broken constraint. */
function missingArgumentFor(spec: Spec, { kind, target, other }: Refusal): [id: string, Preference] | undefined {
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

/** Tried after the requested density. Most are minimal lines, which break the fewest constraints. */
const FALLBACK_DENSITIES = [0, 0, 0.3, 0, 0.6, 0, 1, 0];

/**
 * Searches for a line that the Spec accepts and that meets the goal, if possible. `also` lists the ids of other
 * arguments to include.
 */
export function findValidLine(
  spec: Spec,
  random: Random,
  density: number,
  goal?: Goal,
  also: readonly string[] = [],
): ValidLine | undefined {
  const preferences = new Map<string, Preference>(also.map((id) => [id, {}]));
  if (goal?.target) preferences.set(goal.target.id, goal);
  const densities = [density, ...FALLBACK_DENSITIES];
  let readOtherwise: ValidLine | undefined;
  for (let next = densities.shift(); next !== undefined; next = densities.shift()) {
    const draft = draftLine(spec, { goal, preferences, density: next }, random);
    const occurrences = draft.byScope.flat();
    const written = writeOccurrences(spec, occurrences);
    if (written.ok) return { argv: written.argv, occurrences, draft };

    const reading = readArgv(spec, written.argv);
    if (reading.refusals.length === 0)
      readOtherwise ??= { argv: written.argv, occurrences: reading.occurrences, draft };
    const known = preferences.size;
    for (const refusal of written.refusals) {
      const remedy = missingArgumentFor(spec, refusal);
      if (remedy && !preferences.has(remedy[0])) preferences.set(...remedy);
    }
    if (preferences.size > known) densities.unshift(next);
  }
  return readOtherwise;
}
