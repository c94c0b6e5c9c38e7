import type { Values } from '../../src/model/spec.js';

/** Does the work of a form. What it returns is shown by its kind, and what it throws is shown as the failure. */
export type Run = (values: Values, context: RunContext) => unknown;

export type Stream = 'stdout' | 'stderr';

/** What a run is given. Its functions need no `this`. */
export interface RunContext {
  /** Aborted by Stop, by Done, by a newer run, and when the form leaves the page. */
  readonly signal: AbortSignal;
  readonly argv: string[];
  readonly command: string;
  /** Picked and dropped files, by `dest`. */
  readonly files: Record<string, File[]>;
  /** How many characters fit on a line of the output. */
  readonly columns: number;
  /** Prints a line, as `console.log` does. A text that ends with `\n` or `\r` gets no further line end. */
  readonly print: (...parts: unknown[]) => void;
  /** Prints exactly this, as a terminal would. Bytes are UTF-8, and a chunk may end anywhere. */
  readonly write: (chunk: string | Uint8Array, stream?: Stream) => void;
  /** Resolves once the page has taken all that was printed and has had its turn. */
  readonly drain: () => Promise<void>;
  /** `progress(0.75)` or `progress(3, 4, 'Resizing')`. `null` means that the figure is unknown. */
  readonly progress: (done: number | null, total?: number, label?: string) => void;
  /** Shows a result while the run goes on. */
  readonly show: (result: unknown) => void;
  /** Prints a question and resolves with the answer, or with `null` at end-of-file and when the run is stopped. */
  readonly ask: (question: string, options?: { secret?: boolean }) => Promise<string | null>;
  /** Opens an input line that stays until the run ends or `null` is passed. */
  readonly listen: (listener: InputListener | null) => void;
  /** Adds facts about the run, at any time. */
  readonly report: (facts: RunFacts) => void;
}

export interface InputListener {
  /** Gets a line without its line end, or `null` for end-of-file. */
  readonly receive: (line: string | null) => void;
  /** Hides what is typed. Without it, the prompt decides: `Password:` does. */
  readonly secret?: boolean | undefined;
  /** Prints each answer that is not hidden. A pseudo-terminal does that by itself. */
  readonly echo?: boolean | undefined;
}

export interface RunFacts {
  /** An exit status. Any but 0 fails the run. */
  status?: number | undefined;
  /** The name of the signal that ended the program. It fails the run, unless that was stopped. */
  signal?: string | undefined;
  /** Messages by `dest`. They show at their fields, and fail the run. */
  errors?: Record<string, string> | undefined;
  /** The address of the whole log, which Save then downloads. */
  log?: string | undefined;
  /** Some of the output was never written here. The pane says so, and points to `log`. */
  incomplete?: boolean | undefined;
  /** A passing remark under the status, such as "Reconnecting…". An empty one takes it away. */
  note?: string | undefined;
  /** In milliseconds since 1970, for a run that began elsewhere. */
  startedAt?: number | undefined;
  /** In milliseconds, for a run that ended elsewhere. */
  duration?: number | undefined;
  /** The run was stopped from elsewhere. */
  stopped?: boolean | undefined;
  /** The run is sure to end after Stop, so the form waits for that, and not just for a second. */
  confirmsStop?: boolean | undefined;
}

/** A valid form's content. */
export interface Submission {
  readonly values: Values;
  readonly argv: string[];
  readonly command: string;
  /** The command without its secrets. */
  readonly maskedCommand: string;
  readonly files: Record<string, File[]>;
}

/** The `detail` of `cli-form-start`. */
export interface RunDetail {
  values: Values;
  argv: string[];
  command: string;
}

/** The `detail` of `cli-form-success`, `cli-form-failure` and `cli-form-stop`. One of them follows each start. */
export interface RunEndDetail extends RunDetail, Pick<RunFacts, 'status' | 'signal' | 'errors'> {
  result: unknown;
  /** What the run threw. */
  error: unknown;
  /** In milliseconds. */
  duration: number;
}

/** The `detail` of `cli-form-done`. */
export interface DoneDetail extends RunDetail {
  result: unknown;
}

export interface RunEventMap {
  'cli-form-start': CustomEvent<RunDetail>;
  'cli-form-success': CustomEvent<RunEndDetail>;
  'cli-form-failure': CustomEvent<RunEndDetail>;
  'cli-form-stop': CustomEvent<RunEndDetail>;
  'cli-form-done': CustomEvent<DoneDetail>;
}

export type Picture = HTMLCanvasElement | OffscreenCanvas | ImageBitmap | ImageData;

/** A result that names its kind. A `src` that is text is an address. `label` names its tab or section. */
export type Result = { label?: string } & (
  | { kind: 'text'; text: string }
  | { kind: 'json'; value: unknown }
  | { kind: 'table'; rows: readonly object[]; columns?: readonly string[] }
  | { kind: 'image'; src: string | Blob | Picture; name?: string; alt?: string }
  | { kind: 'file'; src: string | Blob; name?: string; size?: number }
  | { kind: 'node'; node: Node }
  | { kind: 'tabs' | 'stack'; items: readonly unknown[] }
);

/** A page's own kind of result: it draws the values that it knows, and returns nothing for the others. */
export type ResultKind = (value: unknown) => Node | null | undefined;
