import { randomBytes } from 'node:crypto';
import type { Exit } from '../process/child.js';
import { requireProgram } from '../process/find-program.js';
import { startOnPipes } from '../process/on-pipes.js';
import { killWindowsTree, ProcessTree } from '../process/process-tree.js';
import { reasonOf } from '../serve-error.js';
import { DiscoveryError, type DiscoverOptions } from './discovery.js';
import type { Environment } from '../environment.js';

interface CaptureSettings {
  readonly seconds: number;
  readonly maxBytes: number;
  /** Variables to set on top of the inherited ones. */
  readonly env: Environment;
  /** One line for standard input. End-of-file follows. */
  readonly input?: string | undefined;
}

export interface Captured extends Exit {
  readonly stdout: Buffer;
  readonly stderr: Buffer;
  /** The limit at which it was stopped. */
  readonly limit?: 'time' | 'size';
}

/** How a process ended, worded to follow its name in a sentence. */
export function describeExit({ status, signal }: Exit): string {
  return status === undefined ? `was ended by ${signal ?? 'a signal'}` : `exited with status ${status}`;
}

function killTree(mark: string, pid: number): void {
  if (process.platform === 'win32') killWindowsTree(pid, true);
  else new ProcessTree(mark, pid).signal('SIGKILL');
}

/** Runs a command without a shell and collects its output, within limits. Every process that it starts is ended. */
export async function capture(
  words: readonly string[],
  options: DiscoverOptions,
  settings: CaptureSettings,
): Promise<Captured> {
  const { cwd, via, signal } = options;
  signal?.throwIfAborted();
  const [name = '', ...args] = via?.(words) ?? words;
  const file = requireProgram([name], options);
  const mark = `CLI_FORM_ASK_${randomBytes(8).toString('hex')}`;

  let giveUp: (reason: Pick<Captured, 'limit'>) => void;
  const givenUp = new Promise<Pick<Captured, 'limit'>>((resolve) => (giveUp = resolve));
  const chunks = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  let size = 0;
  const child = await startOnPipes({
    file,
    args,
    cwd,
    env: { ...options.env, ...settings.env, [mark]: '1' },
    columns: 200,
    onOutput(chunk, stream) {
      size += chunk.length;
      if (size <= settings.maxBytes) chunks[stream === 'stderr' ? stream : 'stdout'].push(Buffer.from(chunk));
      else giveUp({ limit: 'size' });
    },
  }).catch((error: unknown) => {
    throw new DiscoveryError(`"${name}" cannot be started: ${reasonOf(error)}.`);
  });

  const kill = (): void => killTree(mark, child.pid);
  const onAbort = (): void => giveUp({});
  const timer = setTimeout(() => giveUp({ limit: 'time' }), settings.seconds * 1000);
  process.on('exit', kill);
  signal?.addEventListener('abort', onAbort);
  if (signal?.aborted) onAbort();
  try {
    if (settings.input !== undefined) child.answer(settings.input);
    child.answer(null);
    const ending = await Promise.race([givenUp, child.exited]);
    signal?.throwIfAborted();
    return { ...ending, stdout: Buffer.concat(chunks.stdout), stderr: Buffer.concat(chunks.stderr) };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', onAbort);
    process.off('exit', kill);
    kill();
    await child.exited;
  }
}
