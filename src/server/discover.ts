// The readers load while the program starts, since each takes about as long as the other.
import { askProbe } from './discovery/ask-probe.js';
import { findPython } from './discovery/find-python.js';
import { plainDiscovery } from './discovery/plain-discovery.js';
import { DiscoveryError, type DiscoverOptions, type Discovery } from './discovery/discovery.js';

export * from './discovery/discovery.js';

async function askProgram(words: readonly string[], options: DiscoverOptions): Promise<Discovery> {
  const python = options.helpWords ? undefined : await findPython(words, options);
  if (!python) {
    const { specFromHelp } = await import('./help/spec-from-help.js');
    return plainDiscovery(words, await specFromHelp(words, options));
  }
  const [answer, { discoverPython }] = await Promise.all([
    askProbe(python, { task: 'describe', args: python.args }, options),
    import('./discovery/discover-python.js'),
  ]);
  return discoverPython(answer, python, options);
}

/**
 * Finds the interface of the program that `words` start. Throws a `DiscoveryError`, a `ServeError` for a program that
 * is not there, or a `UsageError` for a fault in the spec file.
 */
export async function discover(words: readonly string[], options: DiscoverOptions): Promise<Discovery> {
  if (!words[0]) throw new DiscoveryError('No program is named. Give the words that start it, such as python tool.py.');
  if (options.spec === undefined) return askProgram(words, options);
  const { discoverWithSpec } = await import('./discovery/given-spec.js');
  return discoverWithSpec(words, options, () => askProgram(words, options));
}
