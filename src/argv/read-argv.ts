import { LIMITS } from '../model/limits.js';
import type { Spec } from '../model/spec.js';
import { isCommand } from '../model/targets.js';
import { checkOccurrences } from './check-occurrences.js';
import type { MatchResult } from './matcher.js';
import { matcherFor } from './matchers.js';
import { refuse, type Refusal } from './refusal.js';
import type { Occurrence } from './occurrence.js';
import { StepLimitError } from './walk/input.js';

/** Runs `work`. If it exceeds the limit on matching steps, returns the result of `refused` instead. */
export function withStepLimit<Result>(work: () => Result, refused: (refusals: Refusal[]) => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof StepLimitError) return refused([refuse('too-hard', undefined, { limit: LIMITS.matchSteps })]);
    throw error;
  }
}

/** Matches a command line against the pattern, without checking values or constraints. */
export function matchArgv(spec: Spec, argv: readonly string[]): MatchResult {
  const refused = (refusals: Refusal[]): MatchResult => ({ refusals, occurrences: [], values: {}, unplaced: argv });
  if (argv.length > LIMITS.argvLength)
    return refused([refuse('too-many-words', undefined, { limit: LIMITS.argvLength })]);
  return withStepLimit(() => matcherFor(spec).read(spec, argv), refused);
}

/** Matches a command line, then checks its values and constraints. */
export function readArgv(spec: Spec, argv: readonly string[]): MatchResult {
  const reading = matchArgv(spec, argv);
  return reading.refusals.length > 0 ? reading : { ...reading, refusals: checkOccurrences(spec, reading.occurrences) };
}

/** The names of the given commands. docopt treats `--` and `-` as commands, but users do not, so they are left out. */
export function commandNames(occurrences: readonly Occurrence[]): string[] {
  return occurrences.flatMap(({ target }) => (isCommand(target) && !/^--?$/.test(target.name) ? [target.name] : []));
}
