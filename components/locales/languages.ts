import { ENGLISH, type Language } from '../../src/form/translate.js';
import { tagsToTry } from './tags.js';

type Texts = Language['texts'];

/** Each JSON file in this folder is a language. */
const SHIPPED = import.meta.glob<Texts>('./*.json', { import: 'default' });

const known = new Map<string, Language>();
const loads = new Map<string, Promise<void>>();
const watchers = new Set<() => void>();

/** Adds a language, or changes some texts of one. */
export function addLanguage(tag: string, texts: Texts): void {
  const key = Intl.getCanonicalLocales(tag).join('');
  known.set(key, { tag: key, texts: { ...known.get(key)?.texts, ...texts } });
  for (const watcher of watchers) watcher();
}

/** Calls `watcher` whenever a language arrives. Gives the function that ends this. */
export function watchLanguages(watcher: () => void): () => void {
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}

async function load(tag: string): Promise<void> {
  const shipped = await SHIPPED[`./${tag}.json`]?.();
  addLanguage(tag, { ...shipped, ...known.get(tag)?.texts });
}

/** The closest language at hand, and the load of a shipped one if that is under way. English fills every gap. */
export function findLanguage(wanted: string): { language: Language; loading?: Promise<void> | undefined } {
  const tags = tagsToTry(wanted);
  const shipped = tags.find((tag) => `./${tag}.json` in SHIPPED);
  if (shipped && !loads.has(shipped)) loads.set(shipped, load(shipped).catch(console.warn));
  const found = tags.flatMap((tag) => known.get(tag) ?? []);
  const [closest] = found;
  const texts = found.reduce<Texts>((closer, { texts: wider }) => ({ ...wider, ...closer }), {});
  return {
    language: closest ? { tag: closest.tag, texts } : ENGLISH,
    loading: shipped ? loads.get(shipped) : undefined,
  };
}
