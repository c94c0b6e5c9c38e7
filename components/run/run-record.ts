import type { InputListener, RunContext, RunFacts, Stream, Submission } from './types.js';

export type Outcome = 'success' | 'failure' | 'stop';

export interface Progress {
  /** From 0 to 1, or `null` while it is unknown. */
  readonly fraction: number | null;
  readonly label?: string | undefined;
}

/** What takes a run's output: the pane, once that has loaded. */
export interface RunWatcher {
  write(chunk: string | Uint8Array, stream: Stream): void;
  drain(): Promise<void>;
  /** Something other than the output has changed. */
  changed(): void;
}

function printed(part: unknown): string {
  try {
    if (part instanceof Object && !(part instanceof Error) && typeof part !== 'function') return JSON.stringify(part);
  } catch {
    // It holds itself, or a BigInt.
  }
  return String(part);
}

/** All that is known of one run. The controller and the run write it, and the pane reads it. */
export class RunRecord {
  readonly aborter = new AbortController();
  readonly facts: RunFacts & { startedAt: number } = { startedAt: Date.now() };
  /** What was printed while nothing watched. */
  readonly backlog: [string | Uint8Array, Stream][] = [];
  progress: Progress = { fraction: null };
  listener: InputListener | null = null;
  outcome: Outcome | undefined;
  result: unknown;
  error: unknown;
  watcher: RunWatcher | undefined;

  constructor(
    readonly submission: Submission,
    /** Started by autorun. */
    readonly automatic: boolean,
  ) {}

  set(changes: Partial<Pick<RunRecord, 'progress' | 'listener' | 'outcome' | 'result' | 'error'>>): void {
    Object.assign(this, changes);
    this.watcher?.changed();
  }

  context(columns: number): RunContext {
    const { argv, command, files } = this.submission;
    const { signal } = this.aborter;
    const write: RunContext['write'] = (chunk, stream = 'stdout') => {
      if (this.watcher) this.watcher.write(chunk, stream);
      // The caller may fill its buffer again.
      else this.backlog.push([chunk.slice(), stream]);
    };
    const listen: RunContext['listen'] = (listener) => this.set({ listener });
    signal.addEventListener('abort', () => this.watcher?.changed());
    return {
      signal,
      argv,
      command,
      files,
      columns,
      write,
      listen,
      print: (...parts) => {
        const text = parts.map(printed).join(' ');
        write(text.endsWith('\n') || text.endsWith('\r') ? text : `${text}\n`);
      },
      drain: () => this.watcher?.drain() ?? new Promise((resolve) => setTimeout(resolve)),
      progress: (done, total = 1, label) =>
        this.set({ progress: { fraction: done === null ? null : done / total, label } }),
      show: (result) => this.set({ result }),
      report: (facts) => {
        Object.assign(this.facts, facts, { startedAt: facts.startedAt ?? this.facts.startedAt });
        this.watcher?.changed();
      },
      ask: (question, { secret } = {}) =>
        new Promise((resolve) => {
          const giveUp = (): void => receive(null);
          const receive = (line: string | null): void => {
            signal.removeEventListener('abort', giveUp);
            listen(null);
            resolve(line);
          };
          write(question);
          listen({ receive, secret, echo: true });
          signal.addEventListener('abort', giveUp);
          if (signal.aborted) giveUp();
        }),
    };
  }
}
