import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { LIMITS } from '../../model/limits.js';
import { DiscoveryError, type DiscoverOptions } from '../discovery/types.js';
import type { Exit } from '../process/child.js';
import { findProgram } from '../process/find-program.js';
import { startOnPipes } from '../process/on-pipes.js';
import { ProcessTree } from '../process/process-tree.js';
import { reasonOf } from '../serve-error.js';

export interface Output extends Exit {
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
}

const DEFAULT_SECONDS = 15;
const ENGLISH = process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8';

/** A wide, plain, English terminal with no pager. */
const HELP_ENVIRONMENT = {
  COLUMNS: '200',
  MANWIDTH: '200',
  TERM: 'dumb',
  NO_COLOR: '1',
  FORCE_COLOR: undefined,
  PAGER: 'cat',
  GIT_PAGER: 'cat',
  MANPAGER: 'cat',
  LC_ALL: ENGLISH,
  LANG: ENGLISH,
  LANGUAGE: 'en',
  PYTHONIOENCODING: 'utf-8',
};

function killTree(mark: string, pid: number): void {
  if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
  else new ProcessTree(mark, pid).signal('SIGKILL');
}

/** Runs the words with no shell and no input, within a time limit and a size cap. Nothing that they start outlives it. */
export async function captureOutput(words: readonly string[], options: DiscoverOptions): Promise<Output> {
  const { cwd, via, signal, seconds = DEFAULT_SECONDS } = options;
  signal?.throwIfAborted();
  const [name = '', ...args] = via?.(words) ?? words;
  const mark = `CLI_FORM_HELP_${randomBytes(8).toString('hex')}`;
  const env = { ...options.env, ...HELP_ENVIRONMENT, [mark]: '1' };
  const file = findProgram(name, { cwd, env: options.env });
  if (!file) {
    throw new DiscoveryError(`"${name}" cannot be found, or is not executable. Check its name, or give its path.`);
  }

  let giveUp: (reason: unknown) => void;
  const givenUp = new Promise<never>((_, reject) => (giveUp = reject));
  const fail = (what: string): void => giveUp(new DiscoveryError(`"${words.join(' ')}" ${what}`));
  const chunks = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  let size = 0;
  const child = await startOnPipes({
    file,
    args,
    cwd,
    env,
    columns: Number(env.COLUMNS),
    onOutput(chunk, stream) {
      size += chunk.length;
      if (size <= LIMITS.textLength) chunks[stream === 'stderr' ? stream : 'stdout'].push(Buffer.from(chunk));
      else fail('printed more than 1 MB, the limit for a help text, and was stopped. It may not know that option.');
    },
  }).catch((error: unknown) => {
    throw new DiscoveryError(`"${name}" cannot be started: ${reasonOf(error)}.`);
  });

  const kill = (): void => killTree(mark, child.pid);
  const onAbort = (): void => giveUp(signal?.reason);
  const late = `did not end within ${seconds} s, and was stopped. It may not know that option.`;
  const timer = setTimeout(fail, seconds * 1000, late);
  process.on('exit', kill);
  signal?.addEventListener('abort', onAbort);
  if (signal?.aborted) onAbort();
  try {
    child.answer(null);
    const exit = await Promise.race([givenUp, child.exited]);
    return { ...exit, stdout: Buffer.concat(chunks.stdout), stderr: Buffer.concat(chunks.stderr) };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', onAbort);
    process.off('exit', kill);
    kill();
    await child.exited;
  }
}
