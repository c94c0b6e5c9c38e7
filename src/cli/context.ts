interface OutputStream {
  write(text: string | Uint8Array): unknown;
  readonly isTTY?: boolean;
}

/** The part of a process that the commands need. */
export interface CliContext {
  readonly stdin: AsyncIterable<Uint8Array> & { readonly isTTY?: boolean };
  /** For results. */
  readonly stdout: OutputStream;
  /** For messages. */
  readonly stderr: OutputStream;
  readonly env: Readonly<Record<string, string | undefined>>;
  cwd(): string;
}

export const EXIT = {
  ok: 0,
  /** The command ran and its check failed, as with an invalid command line or lint findings. */
  checkFailed: 1,
  /** The command could not run, because its arguments are wrong or its input cannot be read. */
  error: 2,
} as const;

/** An expected failure. Its message is printed without a stack trace. */
export class CliError extends Error {}
