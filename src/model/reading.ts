import type { Diagnostic } from './diagnostic.js';
import type { Spec } from './spec.js';

/** What every reader returns. `spec.dialect` says which reader it was. */
export interface Reading {
  readonly spec: Spec;
  /** What the author should hear about, such as a tag that could not be used. None of it stopped the reading. */
  readonly warnings: readonly Diagnostic[];
}
