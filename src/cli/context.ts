interface Output {
  write(text: string | Uint8Array): unknown;
  readonly isTTY?: boolean;
}

/** The part of a process that the commands need. */
export interface Context {
  readonly stdin: AsyncIterable<Uint8Array> & { readonly isTTY?: boolean };
  /** For results. */
  readonly stdout: Output;
  /** For messages. */
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
  cwd(): string;
}

export const EXIT = {
  ok: 0,
  /** It ran, and the answer is no: a refused command line, or findings. */
  refused: 1,
  /** It could not run: a wrong call, or input that cannot be read. */
  failed: 2,
} as const;

/** A failure whose message is all that the user needs. */
export class CliError extends Error {}
