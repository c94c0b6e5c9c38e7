import type { DiscoverOptions, Environment } from './discovery/discovery.js';

/** Where a program runs, and how its interface is found. */
export interface ProgramOptions {
  /** The working folder. */
  readonly cwd?: string | undefined;
  /** The program's whole environment. */
  readonly env?: Environment | undefined;
  /** A usage text, a Spec, or the data of a spec file. It gives the interface, or overrides the one that is found. */
  readonly spec?: unknown;
  /** Asked before a script that names no known parser is started to read its interface. Without it, none is. */
  readonly ask?: ((question: string) => Promise<boolean>) | undefined;
  /** What the program is asked for its help with, in place of `--help`. */
  readonly helpFlag?: string | undefined;
  /** How many levels of its subcommands are asked for their help too. */
  readonly depth?: number | undefined;
  /** Gives up finding the interface. */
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
    helpWords: helpFlag?.split(' '),
    spec: typeof spec === 'string' ? { usage: spec } : spec,
  };
}
