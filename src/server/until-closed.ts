import { constants } from 'node:os';
import type { FormServer } from './http/start-server.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Waits until the server has closed, and closes it on SIGINT, SIGTERM or SIGHUP. Returns that signal, if any.
 * A second Ctrl-C exits at once, without waiting for running programs to clean up.
 */
export async function untilClosed(server: FormServer): Promise<NodeJS.Signals | undefined> {
  let received: NodeJS.Signals | undefined;
  let receivedAt = 0;
  const onSignal = (signal: NodeJS.Signals): void => {
    // npm and npx pass on the Ctrl-C that the terminal has already sent here.
    if (received && signal === 'SIGINT' && Date.now() - receivedAt > 200) process.exit(exitCodeOf(signal));
    received = signal;
    receivedAt = Date.now();
    void server.close();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  await server.closed;
  for (const signal of SIGNALS) process.off(signal, onSignal);
  return received;
}

/** The exit code that a shell reports for a program that this signal ended. */
export const exitCodeOf = (signal: NodeJS.Signals): number => 128 + constants.signals[signal];
