import type { Values } from '../../src/model/spec.js';
import type { RunFacts } from '../../src/run/contract.js';

/** The contents of a valid form. */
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
export interface RunEndDetail extends RunDetail, Pick<RunFacts, 'status' | 'signal'> {
  /** Error messages by the `dest` of their field. */
  errors?: Record<string, string> | undefined;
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

export interface FileResult {
  kind: 'file';
  src: string | Blob;
  name?: string;
  size?: number;
  /** Where the file is on disk. */
  folder?: string;
  /** Whether its contents are shown, if they are text, a table or an image. By default only a Blob's are. */
  preview?: boolean;
}

/** A result with an explicit kind. A `src` that is a string is a URL. `label` is the title of its tab or section. */
export type Result = { label?: string } & (
  | { kind: 'text'; text: string }
  | { kind: 'json'; value: unknown }
  | { kind: 'table'; rows: readonly object[]; columns?: readonly string[] }
  | { kind: 'image'; src: string | Blob | Picture; name?: string; alt?: string }
  | FileResult
  | { kind: 'node'; node: Node }
  | { kind: 'tabs' | 'stack'; items: readonly unknown[] }
);

/** A custom result renderer. It returns a node for the values that it handles, and nothing for the others. */
export type ResultKind = (value: unknown) => Node | null | undefined;
