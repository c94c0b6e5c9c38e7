import type { InputListener, Progress, RunContext, RunFacts, Stream } from '../../src/run/contract.js';
import { createRunContext } from '../../src/run/create-context.js';
import type { Submission } from './types.js';

/** How a run ended. */
export type RunEnd = 'success' | 'failure' | 'stop';

/** Receives a run's output. It is the output pane, once that has loaded. */
export interface RunWatcher {
  write(chunk: string | Uint8Array, stream: Stream): void;
  drain(): Promise<void>;
  /** Called when something other than the output has changed. */
  changed(): void;
}

function formatPart(part: unknown): string {
  try {
    if (part instanceof Object && !(part instanceof Error) && typeof part !== 'function') return JSON.stringify(part);
  } catch {
    // It is circular, or contains a BigInt.
  }
  return String(part);
}

/** A text that already ends with `\n` or `\r` gets no further line end. */
function formatLine(parts: readonly unknown[]): string {
  const text = parts.map(formatPart).join(' ');
  return text.endsWith('\n') || text.endsWith('\r') ? text : `${text}\n`;
}

/** Everything known about one run. The controller and the run write to it, and the output pane reads it. */
export class RunRecord {
  readonly aborter = new AbortController();
  readonly facts: RunFacts & { startedAt: number } = { startedAt: Date.now() };
  /** What was printed before there was a watcher. */
  readonly backlog: [string | Uint8Array, Stream][] = [];
  progress: Progress = { fraction: null };
  listener: InputListener | null = null;
  outcome: RunEnd | undefined;
  result: unknown;
  error: unknown;
  watcher: RunWatcher | undefined;

  constructor(
    readonly submission: Submission,
    /** Whether autorun started it. */
    readonly automatic: boolean,
  ) {}

  set(changes: Partial<Pick<RunRecord, 'progress' | 'listener' | 'outcome' | 'result' | 'error'>>): void {
    Object.assign(this, changes);
    this.watcher?.changed();
  }

  context(columns: number): RunContext {
    const { argv, command, files } = this.submission;
    const { signal } = this.aborter;
    signal.addEventListener('abort', () => this.watcher?.changed());
    return createRunContext(
      { signal, argv, command, files, columns },
      {
        formatLine,
        write: (chunk, stream) => {
          if (this.watcher) this.watcher.write(chunk, stream);
          // The chunk is copied, since the caller may reuse its buffer.
          else this.backlog.push([chunk.slice(), stream]);
        },
        drain: () => this.watcher?.drain() ?? new Promise((resolve) => setTimeout(resolve)),
        setProgress: (progress) => this.set({ progress }),
        show: (result) => this.set({ result }),
        listen: (listener) => this.set({ listener }),
        report: (facts) => {
          Object.assign(this.facts, facts, { startedAt: facts.startedAt ?? this.facts.startedAt });
          this.watcher?.changed();
        },
      },
    );
  }
}
