import type { Spec, Values } from '../../model/spec.js';
import type { FieldErrors } from '../../run/contract.js';

export type { FieldErrors };

export type Environment = Readonly<Record<string, string | undefined>>;

export interface DiscoverOptions {
  readonly cwd: string;
  readonly env: Environment;
  /** Puts a launcher such as ssh in front of a command, with no terminal. The interface is then read where it runs. */
  readonly via?: (words: readonly string[]) => string[];
  /** The parsed data of a spec file. A whole Spec or a `usage` is the interface, and anything else overrides it. */
  readonly spec?: unknown;
  /** Asks the user a yes-or-no question. Without it the answer is no. */
  readonly ask?: (question: string) => Promise<boolean>;
  readonly signal?: AbortSignal;
  /** What a program is asked for its help with, in place of `--help`. */
  readonly helpWords?: readonly string[] | undefined;
  /** How many levels of its subcommands are asked too. None by default. */
  readonly depth?: number;
  /** The time that each answer may take. */
  readonly seconds?: number;
}

/** One start of the program, before any launcher is put in front. */
export interface Launch {
  readonly words: readonly string[];
  /** Variables to set on top of the inherited ones. */
  readonly env: Readonly<Record<string, string>>;
  /** A folder in which each file that the run writes is one of its results. */
  readonly outputs?: string;
}

export interface RunOutcome {
  readonly argv: readonly string[];
  readonly succeeded: boolean;
}

/** What a script's hook changes about the form after a run. */
export interface FormUpdate {
  /** To replace the form's Spec, where fields have changed. */
  readonly spec?: Spec;
  /** To set on top of the form's values. */
  readonly values?: Values;
  readonly errors?: FieldErrors;
}

/** A program's interface, and how to run it. */
export interface Discovery {
  readonly spec: Spec;
  /** For the user to read once, such as the settings that have no counterpart. */
  readonly notices: readonly string[];
  /** The words that followed a Python script. The form starts with them, and `launch` leaves them out. */
  readonly startArgv?: readonly string[];
  /** The whole command for the form's `argv`. */
  launch(argv: readonly string[]): Launch;
  /** Where runs are only previews, the command that Done starts with the last values. */
  readonly finish?: (argv: readonly string[]) => Launch;
  /** Asks the program's own checks about a command line. Gives no errors where they cannot be asked. */
  readonly check?: (argv: readonly string[], signal?: AbortSignal) => Promise<FieldErrors>;
  readonly afterRun?: (outcome: RunOutcome) => Promise<FormUpdate | undefined>;
  /** Removes the temporary files that runs need. */
  dispose(): void;
}

/** The interface cannot be found. The message names the cause and the next step. */
export class DiscoveryError extends Error {
  override readonly name = 'DiscoveryError';
}
