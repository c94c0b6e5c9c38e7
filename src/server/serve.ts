import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { isStringArray } from '../argv/parse-argv.js';
import { CurrentDiscovery } from './discovery/current-discovery.js';
import { dataFolder, SavedData } from './files/saved-data.js';
import { startServer, type FormServer } from './http/start-server.js';
import { packageFolder } from './package-folder.js';
import { requireProgram } from './process/find-program.js';
import { launcherOf, launcherWords } from './process/launcher.js';
import { RealProgram } from './process/real-program.js';
import { discoverOptions, type ProgramOptions } from './program-options.js';
import { ServeError } from './serve-error.js';
import { settleOptions, type ServerOptions } from './server-options.js';
import type { FieldErrors } from '../run/contract.js';

export interface ServeOptions extends ServerOptions, ProgramOptions {
  /** A launcher to run the program through, as a line or as words: `ssh lab`. */
  readonly via?: string | readonly string[] | undefined;
  /** Runs the program on pipes, and not on a pseudo-terminal. */
  readonly pipes?: boolean | undefined;
  /** Closes the server once its last tab is closed and no run is active. */
  readonly closeWhenIdle?: boolean | undefined;
  /** The key under which presets and history are stored. By default it is the command. */
  readonly storageKey?: string | undefined;
}

/** The command with absolute paths, which identifies a program whichever folder it is served from. */
function identityOf(words: readonly string[], cwd: string): string[] {
  return words.map((word) => (existsSync(resolve(cwd, word)) ? resolve(cwd, word) : word));
}

/** Serves a form that runs `command`, such as `['python', 'tool.py']`. Resolves once the form can be opened. */
export async function serve(command: readonly string[], options: ServeOptions = {}): Promise<FormServer> {
  if (!isStringArray(command) || !command[0]) {
    throw new ServeError('Give the program to serve as a list of words such as ["python", "tool.py"].');
  }
  const settled = settleOptions(options, options.cwd, options.env);
  const { cwd, env, notify } = settled;
  const via = options.via === undefined ? undefined : launcherWords(options.via);
  const launcher = via && launcherOf(via);
  if (via) requireProgram(via, { cwd, env });
  packageFolder();

  const current = new CurrentDiscovery(command, {
    ...discoverOptions(options, cwd, env),
    via: launcher && ((words) => launcher.wrap(words, { interactive: false, isTerminal: false, env: {} }).words),
  });
  const discovery = await current.get();
  const { spec, startArgv } = discovery;
  const words = command.slice(0, command.length - (startArgv?.length ?? 0));
  const program = new RealProgram(discovery, current, { words, cwd, env, launcher, notify, pipes: options.pipes });
  try {
    if (!via) requireProgram(discovery.launch([]).words, { cwd, env });
    for (const notice of discovery.notices) notify(notice);
    const { storageKey, closeWhenIdle = false } = options;
    const identity = storageKey === undefined ? [...(via ?? []), ...identityOf(words, cwd)] : [storageKey];
    const take = (argv: readonly string[]): FieldErrors => {
      program.finishOnClose(argv);
      return {};
    };
    return await startServer({
      ...settled,
      program,
      startArgv,
      closeWhenIdle,
      saved: new SavedData(dataFolder(env), storageKey ?? basename(spec.name), identity),
      sharesFiles: launcher?.sharesFiles ?? true,
      launcher: via?.join(' '),
      handOver: spec.run?.done ? { asksOnce: false, take } : undefined,
    });
  } catch (error) {
    await program.close();
    throw error;
  }
}
