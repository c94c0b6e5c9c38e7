// The messages between the page and the server. Both import this folder, so it uses neither Node nor the DOM.
import type { Json } from '../model/json.js';
import type { Spec, Values } from '../model/spec.js';
import type { FieldErrors, Progress, Stream } from './contract.js';

/** The parts of the page's data that change when the script is edited or the server is restarted. */
export interface ProgramInfo {
  readonly spec: Spec;
  /** Changes whenever the Spec does. */
  readonly revision: string;
  /** Whether the program can validate a command line itself. */
  readonly canCheck: boolean;
  /** Lets the page continue with the next server of this program. It is not set for a server on the network. */
  readonly resumeKey?: string | undefined;
}

/** Starts each signed text, so that a server's signature never passes for a page's. */
export type Signer = 'server' | 'page';

/** A server's answer to a page that has lost its connection. */
export interface ServerIdentity {
  /** The page's nonce, signed with this server's key. */
  readonly own: string;
  /** The page's nonce, signed with the previous server's key, while that server's pages are admitted. */
  readonly previous?: string | undefined;
  /** What such a page must sign. */
  readonly challenge: string;
}

/** The data embedded in the served page. */
export interface PageData extends ProgramInfo {
  /** The same for every server of this program. */
  readonly id: string;
  /** The words that a displayed command starts with. */
  readonly program: readonly string[];
  readonly startArgv?: readonly string[] | undefined;
  /** The program's working folder, if it is known. */
  readonly folder?: string | undefined;
  /** The home folder of the program's user, if it is known. */
  readonly home?: string | undefined;
  readonly launcher?: string | undefined;
  readonly canBrowse: boolean;
  readonly canUpload: boolean;
  /** The first submit returns the values to the script, and ends the server. */
  readonly asksOnce: boolean;
  readonly isWindows: boolean;
  /** The form state that was last saved, by this server or an earlier one. */
  readonly draft?: string | undefined;
  /** The runs that the server still has, oldest first. */
  readonly runs: readonly RunSummary[];
}

export interface RunSummary {
  readonly id: string;
  /** The command without its secrets. */
  readonly command: string;
  readonly active: boolean;
}

export interface OutputFile {
  readonly name: string;
  /** The download URL, relative to the page. */
  readonly url: string;
  /** It is not set for a file that only exists for the page. */
  readonly folder?: string | undefined;
  readonly size?: number | undefined;
  readonly isImage: boolean;
}

export interface RunOutcome {
  readonly status?: number | undefined;
  readonly signal?: string | undefined;
  /** Why the program could not start, or what a function threw. */
  readonly error?: string | undefined;
  readonly errors?: FieldErrors | undefined;
  readonly result?: Json | undefined;
  readonly files?: readonly OutputFile[];
  /** How many written files are left out of `files`. */
  readonly moreFiles?: number;
  /** Changes that a script's hook makes to the form. */
  readonly spec?: Spec | undefined;
  readonly values?: Values | undefined;
}

/** Everything about a run except its output. Each state replaces the one before. */
export interface RunState {
  /** Set while the run accepts input. If `secret` is not set, the text of the prompt decides. */
  readonly input?: { readonly secret?: boolean | undefined; readonly echo: boolean } | undefined;
  readonly progress?: Progress;
  /** The latest result that the run has shown. */
  readonly result?: Json | undefined;
  readonly note?: string | undefined;
  readonly stopped?: boolean;
  readonly ending?: RunOutcome;
}

export interface Chunk {
  readonly text: string;
  readonly stream: Stream;
}

/** How much of a run a page has received. */
export interface RunCursor {
  /** The number of characters of output. */
  readonly offset: number;
  /** The number of changes to the state. */
  readonly revision: number;
}

export interface RunUpdate {
  /** Whether some output before these chunks was skipped, because the page fell behind. */
  readonly skipped: boolean;
  readonly chunks: readonly Chunk[];
  /** Whether these chunks reach the end of the output so far. */
  readonly isCaughtUp: boolean;
  /** It has an `ending` only together with the last of the output. */
  readonly state: RunState;
  /** The milliseconds since the start. It is not a timestamp, since the two clocks may differ. */
  readonly age: number;
  readonly duration: number;
  readonly next: RunCursor;
}

/** What the user should know about the paths in a command line before it runs. */
export interface PathReport {
  /** The inputs that do not exist. */
  readonly missing: readonly { readonly dest: string; readonly path: string; readonly isFolder: boolean }[];
  /** The existing files that the run is told to write. */
  readonly replaced: readonly string[];
}

export interface DirectoryEntry {
  readonly name: string;
  readonly path: string;
  readonly isFolder: boolean;
  readonly size?: number | undefined;
}

export interface DirectoryListing {
  readonly folder: string;
  readonly separator: string;
  readonly parent?: string | undefined;
  /** The part of the requested path below `folder`, if that path is not a folder itself. */
  readonly rest?: { readonly name: string; readonly exists: boolean } | undefined;
  readonly entries: readonly DirectoryEntry[];
  /** How many entries are left out because there are too many. */
  readonly more: number;
}

export interface FolderShortcut {
  readonly kind: 'working' | 'home' | 'drive';
  readonly path: string;
}

export interface ListRequest {
  /** The path as it was typed. */
  readonly path: string;
  /** The folder that a relative path starts from. It defaults to the working folder. */
  readonly from?: string | undefined;
  readonly foldersOnly?: boolean | undefined;
  readonly accept?: readonly string[] | undefined;
  readonly filter?: string | undefined;
  readonly hidden?: boolean | undefined;
}

/** The calls that a page can make, each with its input and its result. The result is `unknown` if there is none. */
export interface Calls {
  /** The page chooses the id, so that a retry after a dropped connection does not start a second run. */
  start: [{ run: string; argv: readonly string[]; columns?: number | undefined }, unknown];
  /** Answers once something has changed. A page asks again after it has shown the update, which paces the output. */
  follow: [{ run: string; cursor: RunCursor }, RunUpdate];
  /** A `line` of `null` is end-of-file. */
  input: [{ run: string; line: string | null; secret?: boolean | undefined }, unknown];
  stop: [{ run: string }, unknown];
  /** Reads the script again if it was edited. There is no `info` if the page's `revision` is the current one. */
  refresh: [{ revision: string }, { readonly info?: ProgramInfo | undefined; readonly problem?: string | undefined }];
  checkPaths: [{ argv: readonly string[] }, PathReport];
  check: [{ argv: readonly string[] }, FieldErrors];
  done: [{ argv: readonly string[] }, FieldErrors];
  list: [ListRequest, DirectoryListing];
  places: [null, FolderShortcut[]];
  makeFolder: [{ parent: string; name: string }, string];
  readPresets: [null, string | null];
  writePresets: [string, unknown];
  writeDraft: [string, unknown];
}

export type CallName = keyof Calls;

export type CallResponse = { readonly id: number } & ({ readonly result: unknown } | { readonly error: string });

/** The maximum size of one call. */
export const MAX_CALL_BYTES = 4 * 2 ** 20;

/** The WebSocket close code that a server sends when it shuts down. */
export const SERVER_CLOSED_CODE = 4000;
