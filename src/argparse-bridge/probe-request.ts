// What the Python probe can be asked.
import type { ProbeReply } from './probe-reply.js';

interface ProbeStart {
  /** The arguments that follow the script. */
  readonly args: readonly string[];
  /** Starts the script without `--help` after them. By default the probe decides that from the source. */
  readonly withoutHelp?: boolean;
}

type ProbeTask =
  | { readonly task: 'describe'; readonly trusted?: boolean; readonly command?: string }
  | { readonly task: 'check'; readonly argv: readonly string[] }
  | { readonly task: 'hook'; readonly argv: readonly string[]; readonly succeeded: boolean };

/** Asks which files a packed page must hold. */
interface CollectRequest {
  readonly task: 'collect';
  /** Modules to take although no import statement names them. */
  readonly modules: readonly string[];
  /** The files that are packed anyway. */
  readonly included: readonly string[];
  /** The top-level names in Pyodide's packages, and among the sources of its standard library. */
  readonly distributed: readonly string[];
  readonly standard: readonly string[];
}

export type ProbeRequest = (ProbeTask & ProbeStart) | { readonly task: 'scan' } | CollectRequest;

/** The probe's reply or the reason why there is none, with what the program printed. */
export type ProbeResult = { readonly stdout: string; readonly stderr: string } & (
  | ProbeReply
  | { readonly kind: 'no-reply'; readonly limit?: 'time' | 'size' | undefined; readonly ending: string }
  | { readonly kind: 'too-old' }
);

/** Sends another request to a program whose interface is known. It is started the same way as the first time. */
export type ProbeAgain = (request: ProbeTask & Partial<ProbeStart>, signal?: AbortSignal) => Promise<ProbeResult>;
