import type { PageData } from '../../src/run/protocol.js';
import type { CliForm } from '../form/cli-form.js';
import type { Connection } from './connection.js';
import { tabStorage } from './tab-storage.js';

const SAVE_DELAY = 200;

/** Restores the form after a reload or a crash, or else fills it with the arguments given to `serve`. */
export function restoreDraft(form: CliForm, { draft, startArgv }: PageData): void {
  const saved = tabStorage.read('state') ?? (startArgv ? undefined : draft);
  try {
    if (saved !== undefined) form.state = JSON.parse(saved);
    else if (startArgv) form.argv = startArgv;
  } catch {
    // A damaged draft leaves an empty form.
  }
}

/** Saves the entries without their secrets: in the tab for a reload, and on the server for a crash. */
export function keepDraft(form: CliForm, connection: Connection): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const save = (): void => {
    const state = JSON.stringify(form.shareableState);
    tabStorage.write('state', state);
    // The page already reports an unreachable server.
    connection.call('writeDraft', state).catch(() => undefined);
  };
  form.addEventListener('cli-form-change', () => {
    clearTimeout(timer);
    timer = setTimeout(save, SAVE_DELAY);
  });
  form.addEventListener('cli-form-start', save);
  addEventListener('pagehide', () => tabStorage.write('state', JSON.stringify(form.shareableState)));
}
