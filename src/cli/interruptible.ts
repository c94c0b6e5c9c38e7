import { CliError } from './context.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Gives `work` a signal that Ctrl-C aborts. A program that it starts is in a session of its own, and gets no Ctrl-C. */
export async function interruptible<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const stopper = new AbortController();
  const stop = (): void => stopper.abort(new CliError('Interrupted.'));
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    return await work(stopper.signal);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
