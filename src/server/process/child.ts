import type { Environment } from '../environment.js';
import type { Stream } from '../../run/contract.js';

export interface ChildOptions {
  readonly file: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: Environment;
  readonly columns: number;
  /** Receives bytes, except from a pseudo-terminal on Windows, which gives text. */
  readonly onOutput: (chunk: Uint8Array | string, stream: Stream) => void;
}

export interface Exit {
  readonly status?: number | undefined;
  readonly signal?: string | undefined;
}

/** A started program, on a terminal or on pipes. On POSIX it leads a process group of its own. */
export interface Child {
  readonly pid: number;
  readonly isTerminal: boolean;
  /** Settles after the last of the output. */
  readonly exited: Promise<Exit>;
  write(text: string): void;
  /** Sends a line of input, or end-of-file for `null`. */
  answer(line: string | null): void;
  /** Whether the terminal reads a line without showing it, as for a password. */
  hidesInput?(): Promise<boolean>;
}
