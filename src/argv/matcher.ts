import type { Spec, Values } from '../model/spec.js';
import type { writeWithFurther } from './pattern/further.js';
import type { Refusal } from './refusal.js';
import type { Occurrence } from './occurrence.js';

/** What a command line means. It is legal where there are no refusals. */
export interface MatchResult {
  readonly refusals: readonly Refusal[];
  /** In command line order. After a refusal, those that did fit. */
  readonly occurrences: readonly Occurrence[];
  /** After a refusal, the values of what did fit. */
  readonly values: Values;
  /** The words that did not fit. */
  readonly unplaced: readonly string[];
}

/** A way to say some values, with why it is no legal command where it is none. */
export interface Proposal {
  readonly occurrences: readonly Occurrence[];
  readonly refusals: readonly Refusal[];
}

/** One family's rules, both ways. What it writes is only a candidate: callers read it back before they trust it. */
export interface Matcher {
  read(spec: Spec, argv: readonly string[]): MatchResult;
  /** Command lines for these uses, the plainest first. At least one. */
  spell(spec: Spec, occurrences: readonly Occurrence[]): Iterable<string[]>;
  /** Wraps the writing of uses, to add words that reading back could not prove. */
  readonly aroundWrite?: typeof writeWithFurther;
  /** Why some of these uses would have no effect. */
  overridden?(spec: Spec, occurrences: readonly Occurrence[]): Refusal[];
  /** Uses that may give these values, the plainest first. At least one. */
  propose(spec: Spec, values: Values, commands: readonly string[]): Iterable<Proposal>;
}
