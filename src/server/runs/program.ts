import type { Spec } from '../../model/spec.js';
import type { FieldErrors, RunContext } from '../../run/contract.js';
import type { RunOutcome } from '../../run/protocol.js';

/** How a program's run ended, before the server has prepared its result and its files for the page. */
export interface ProgramOutcome extends Omit<RunOutcome, 'result' | 'files' | 'moreFiles'> {
  readonly result?: unknown;
  /** A folder that was created for this run. Every file in it is a result. */
  readonly resultFolder?: string | undefined;
}

/** What a server runs: a real program, or a function of a Node script. */
export interface Program {
  readonly spec: Spec;
  /** The words that a displayed command starts with. */
  readonly words: readonly string[];
  /** The context's `argv` has been checked against the Spec. An exception is shown as the run's failure. */
  run(context: RunContext): Promise<ProgramOutcome>;
  /** The program's own validation of a command line. */
  readonly check?: ((argv: readonly string[]) => Promise<FieldErrors>) | undefined;
  /** Reads the program again if its files have changed, and then replaces `spec`. Throws if it cannot be read. */
  refresh?(): Promise<void>;
  /** Ends any processes that its runs have left behind. */
  close?(): Promise<void>;
}
