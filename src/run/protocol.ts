// What the page and the server say to each other. Both sides import this folder, so it has no Node and no DOM.
import type { Json } from '../model/json.js';
import type { Spec, Values } from '../model/spec.js';
import type { FieldErrors, Progress, Stream } from './contract.js';

/** What a page starts with. */
export interface PageData {
  readonly spec: Spec;
  /** What a shown command starts with. */
  readonly program: readonly string[];
  readonly startArgv?: readonly string[] | undefined;
  /** Where the program runs, where that is known. */
  readonly folder?: string | undefined;
  readonly launcher?: string | undefined;
  readonly canBrowse: boolean;
  readonly canUpload: boolean;
  /** Whether the program has checks of its own. */
  readonly canCheck: boolean;
  /** The first submit hands the values over, and ends the server. */
  readonly asksOnce: boolean;
  readonly isWindows: boolean;
  /** The form's state when an earlier server crashed. */
  readonly draft?: string | undefined;
  /** The kept runs, the oldest first. */
  readonly runs: readonly RunSummary[];
}

export interface RunSummary {
  readonly id: string;
  /** Without secrets. */
  readonly command: string;
  readonly active: boolean;
}

export interface OutputFile {
  readonly name: string;
  /** Relative to the page. */
  readonly url: string;
  readonly size: number;
  readonly isImage: boolean;
}

export interface RunOutcome {
  readonly status?: number | undefined;
  readonly signal?: string | undefined;
  /** Why it could not start, or what a function threw. */
  readonly error?: string | undefined;
  readonly errors?: FieldErrors | undefined;
  readonly result?: Json | undefined;
  readonly files?: readonly OutputFile[];
  /** How many more files were written than are offered. */
  readonly moreFiles?: number;
  /** What a script's hook changes about the form. */
  readonly spec?: Spec | undefined;
  readonly values?: Values | undefined;
}

/** All about a run but its output. Only the latest one matters. */
export interface RunState {
  /** Set while the run takes input. Without `secret`, the prompt's words decide. */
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

/** How far a page has followed a run. */
export interface RunCursor {
  /** In characters of output. */
  readonly offset: number;
  /** Counts the changes of the state. */
  readonly revision: number;
}

export interface RunUpdate {
  /** Whether output that the page has not had is left out before these chunks. */
  readonly skipped: boolean;
  readonly chunks: readonly Chunk[];
  /** Its `ending` comes with the last of the output. */
  readonly state: RunState;
  /** In milliseconds, since the two clocks may differ. */
  readonly age: number;
  readonly duration: number;
  readonly next: RunCursor;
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
  /** The rest of the path that was asked for, where that is not a folder. */
  readonly rest?: { readonly name: string; readonly exists: boolean } | undefined;
  readonly entries: readonly DirectoryEntry[];
  /** How many entries are left out for their number. */
  readonly more: number;
}

export interface FolderShortcut {
  readonly kind: 'working' | 'home' | 'drive';
  readonly path: string;
}

export interface ListRequest {
  /** As it was typed. */
  readonly path: string;
  /** What a relative path starts from, if not the working folder. */
  readonly from?: string | undefined;
  readonly foldersOnly?: boolean | undefined;
  readonly accept?: readonly string[] | undefined;
  readonly filter?: string | undefined;
  readonly hidden?: boolean | undefined;
}

/** Each call that a page can make: what it sends, and what it gets back, which is `unknown` where it says nothing. */
export interface Calls {
  /** The page picks the id, so that a repeat after a dropped connection starts nothing twice. */
  start: [{ run: string; argv: readonly string[]; columns?: number | undefined }, unknown];
  /** Answers once there is news. A page asks again when it has shown them, which paces the output. */
  follow: [{ run: string; cursor: RunCursor }, RunUpdate];
  /** `null` is end-of-file. */
  input: [{ run: string; line: string | null }, unknown];
  stop: [{ run: string }, unknown];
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

/** The most that one call may hold, in bytes. */
export const MAX_CALL_BYTES = 4 * 2 ** 20;

/** The WebSocket close code of a server that ends on purpose. */
export const SERVER_CLOSED_CODE = 4000;
