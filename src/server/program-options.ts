import type { DiscoverOptions } from './discovery/discovery.js';
import type { Environment } from './environment.js';

/** Where a program runs, and how its interface is found. */
export interface ProgramOptions {
  /** The working folder. */
  readonly cwd?: string | undefined;
  /** The program's whole environment. */
  readonly env?: Environment | undefined;
  /** A usage text, a Spec, or the data of a spec file. It replaces or adjusts the interface that is found. */
  readonly spec?: unknown;
  /** Asks for consent before a script with no known parser is started to read its interface. The default is no. */
  readonly ask?: ((question: string) => Promise<boolean>) | undefined;
  /** The flag that prints the program's help, if not `--help`. */
  readonly helpFlag?: string | undefined;
  /** How many levels of its subcommands are asked for their help too. */
  readonly depth?: number | undefined;
  /** Aborts the search for the interface. */
  readonly signal?: AbortSignal | undefined;
}

export function discoverOptions(
  { spec, ask, helpFlag, depth, signal }: ProgramOptions,
  cwd: string,
  env: Environment,
): DiscoverOptions {
  return {
    cwd,
    env,
    ask,
    depth,
    signal,
    allowsUnknown: true,
    helpWords: helpFlag?.split(' '),
    spec: typeof spec === 'string' ? { usage: spec } : spec,
  };
}
