import { realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Environment } from './environment.js';
import { reasonOf, ServeError } from './serve-error.js';

/** Where and for whom a form is served. */
export interface ServerOptions {
  /** 0, the default, picks a free one. */
  readonly port?: number | undefined;
  /** An address to listen on, in place of loopback. It opens the form to the network. */
  readonly host?: string | undefined;
  /** `false` starts no browser. */
  readonly open?: boolean | undefined;
  /** Confines Browse and downloads to a folder. With `host`, it is the working folder by default. */
  readonly root?: string | undefined;
  /** Gets each warning and notice. By default they go to standard error. */
  readonly notify?: ((message: string) => void) | undefined;
}

export interface SettledOptions {
  readonly cwd: string;
  readonly env: Environment;
  readonly port: number;
  readonly host: string | undefined;
  readonly open: boolean;
  readonly root: string | undefined;
  readonly notify: (message: string) => void;
}

function realFolder(path: string, role: string): string {
  try {
    const real = realpathSync(path);
    if (statSync(real).isDirectory()) return real;
  } catch (error) {
    throw new ServeError(`${path} cannot be the ${role}: ${reasonOf(error)}. Name a folder that exists.`);
  }
  throw new ServeError(`${path} cannot be the ${role}: it is a file. Name a folder.`);
}

/** The options with their defaults, and with real paths. */
export function settleOptions(options: ServerOptions, folder = '.', env: Environment = process.env): SettledOptions {
  const { port = 0, host, open = true, notify = (message: string) => process.stderr.write(`${message}\n`) } = options;
  // Node would take an empty host for every address of the machine.
  if (host === '') throw new ServeError('The host is empty. Give an address of this machine, or leave it out.');
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    throw new ServeError(`${port} is not a valid port. Give a whole number up to 65535, or 0 for a free one.`);
  }
  const cwd = realFolder(resolve(folder), 'working folder');
  const root = options.root ?? (host === undefined ? undefined : cwd);
  return {
    cwd,
    env,
    port,
    host,
    open,
    notify,
    root: root === undefined ? root : realFolder(resolve(cwd, root), 'root'),
  };
}
