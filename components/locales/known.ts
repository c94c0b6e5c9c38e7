import type { Language } from '../../src/form/translate.js';

/** By tag, the texts that have been loaded, or that the page has given. */
export const KNOWN = new Map<string, Language['texts']>();

/** Called whenever a language arrives. */
export const WATCHERS = new Set<() => void>();

export function addLanguage(tag: string, texts: Language['texts']): void {
  const key = Intl.getCanonicalLocales(tag).join('');
  KNOWN.set(key, { ...KNOWN.get(key), ...texts });
  for (const watcher of WATCHERS) watcher();
}
