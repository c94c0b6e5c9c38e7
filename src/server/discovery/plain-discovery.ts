import type { Discovery } from './discovery.js';

/** A program that is started as it is, with the form's arguments after `words`. */
export function plainDiscovery(words: readonly string[], found: Pick<Discovery, 'spec' | 'notices'>): Discovery {
  return { ...found, launch: (argv) => ({ words: [...words, ...argv], env: {} }), dispose: () => undefined };
}
