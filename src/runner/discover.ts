import { loadSpec } from '../load/load-spec.js';
import { DiscoveryError, type DiscoverOptions, type Discovery } from './discovery/types.js';

export * from './discovery/types.js';

/**
 * Finds the interface of the program that `words` start. Throws a `DiscoveryError`, or a `UsageError` for a fault in
 * the spec file.
 */
export function discover(words: readonly string[], options: DiscoverOptions): Promise<Discovery> {
  if (options.spec === undefined) {
    return Promise.reject(new DiscoveryError(`Give the interface of ${words.join(' ')} with --spec <file>.`));
  }
  return Promise.resolve({
    spec: loadSpec(options.spec),
    notices: [],
    launch: (argv) => ({ words: [...words, ...argv], env: {} }),
    dispose: () => undefined,
  });
}
