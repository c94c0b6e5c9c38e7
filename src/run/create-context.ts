import type { RunContext, RunInput, Progress, Stream } from './contract.js';

/** What a host implements. The rest of a `RunContext` is built from it. */
export interface RunSink extends Pick<RunContext, 'drain' | 'show' | 'listen' | 'report'> {
  readonly write: (chunk: string | Uint8Array, stream: Stream) => void;
  readonly setProgress: (progress: Progress) => void;
  /** Turns the arguments of `print` into the text to write, with its line end. */
  readonly formatLine: (parts: readonly unknown[]) => string;
}

/** Builds the context of one run. */
export function createRunContext(input: RunInput, { setProgress, formatLine, ...sink }: RunSink): RunContext {
  const { signal } = input;
  const ask: RunContext['ask'] = (question, { secret } = {}) =>
    new Promise((resolve) => {
      const cancel = (): void => receive(null);
      const receive = (line: string | null): void => {
        signal.removeEventListener('abort', cancel);
        sink.listen(null);
        resolve(line);
      };
      sink.write(question, 'stdout');
      sink.listen({ receive, secret, echo: true });
      signal.addEventListener('abort', cancel);
      if (signal.aborted) cancel();
    });
  return {
    ...input,
    ...sink,
    ask,
    write: (chunk, stream = 'stdout') => sink.write(chunk, stream),
    print: (...parts) => sink.write(formatLine(parts), 'stdout'),
    progress: (done, total = 1, label) => setProgress({ fraction: done === null ? null : done / total, label }),
  };
}
