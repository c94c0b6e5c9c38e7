import type { Spec } from '../../model/spec.js';
import type { RunOutcome, Errors, OutputFile, RunState, Stream } from '../../run/protocol.js';

/** What a job is given. Its `argv` has been checked against the Spec. */
export interface JobContext {
  readonly argv: readonly string[];
  readonly columns: number;
  /** Aborted by Stop, and when the server closes. */
  readonly signal: AbortSignal;
  readonly write: (text: string, stream: Stream) => void;
  readonly update: (changes: Pick<RunState, 'input' | 'progress'>) => void;
  /** Sets what gets each line that the user sends, and `null` for end-of-file. */
  readonly onInput: (listener: (line: string | null) => void) => void;
  /** Names a folder in which each file that is written from now on is a result. */
  readonly collect: (folder: string) => Promise<void>;
  /** Keeps bytes as a file of this run, for the page to show or download. */
  readonly attach: (name: string, bytes: Uint8Array) => OutputFile;
}

/** What a server runs: a real program, or a function of a Node script. */
export interface Program {
  readonly spec: Spec;
  /** What a shown command starts with. */
  readonly words: readonly string[];
  /** What it throws is shown as the run's failure. */
  run(context: JobContext): Promise<RunOutcome>;
  /** Its own checks of a command line. */
  readonly check?: ((argv: readonly string[]) => Promise<Errors>) | undefined;
  /** Ends what its runs have left behind. */
  close?(): Promise<void>;
}
