import type { Spec, Values } from '../model/spec.js';
import type { Occurrence } from './occurrence.js';
import type { Refusal } from './refusal.js';

/** The result of reading a command line. The line is valid if there are no refusals. */
export interface MatchResult {
  readonly refusals: readonly Refusal[];
  /** In command line order. If the line is refused, these are the ones that did fit. */
  readonly occurrences: readonly Occurrence[];
  /** The values of those occurrences. */
  readonly values: Values;
  /** The words that did not fit. */
  readonly unplaced: readonly string[];
}

/** Occurrences that may produce some values. The refusals say why they are not a valid command, if they are not. */
export interface Proposal {
  readonly occurrences: readonly Occurrence[];
  readonly refusals: readonly Refusal[];
}

/** A command line, with the origin of each word. */
export interface Spelling {
  readonly argv: string[];
  /** For each word, the occurrences that it writes: several for a stack such as `-cv`, and none for an added `--`. */
  readonly sources: (readonly Occurrence[])[];
}

export const concatSpellings = (parts: readonly Spelling[]): Spelling => ({
  argv: parts.flatMap(({ argv }) => argv),
  sources: parts.flatMap(({ sources }) => sources),
});

/** Reads and writes command lines by one set of rules. What it writes is a candidate, which callers must read back. */
export interface Matcher {
  read(spec: Spec, argv: readonly string[]): MatchResult;
  /** Yields at least one command line for these occurrences, the simplest first. */
  spell(spec: Spec, occurrences: readonly Occurrence[]): Iterable<Spelling>;
  /** Yields at least one proposal for these values, the simplest first. */
  propose(spec: Spec, values: Values, commands: readonly string[]): Iterable<Proposal>;
}
