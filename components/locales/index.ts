import { ENGLISH, type Language } from '../../src/form/translate.js';
import { addLanguage, KNOWN } from './known.js';

type Texts = Language['texts'];

/** Each JSON file in this folder is a language. */
const SHIPPED = import.meta.glob<Texts>('./*.json', { import: 'default' });

const loads = new Map<string, Promise<void>>();

/** `zh-TW` as `zh-TW`, `zh-Hant` and `zh`. None for a tag that is malformed. */
function tagsToTry(wanted: string): string[] {
  try {
    const locale = new Intl.Locale(wanted.replace('_', '-'));
    return [...new Set([locale.baseName, `${locale.language}-${locale.maximize().script ?? ''}`, locale.language])];
  } catch {
    return [];
  }
}

async function load(tag: string): Promise<void> {
  const shipped = await SHIPPED[`./${tag}.json`]?.();
  // The page's own texts stay on top.
  addLanguage(tag, { ...shipped, ...KNOWN.get(tag) });
}

/** The closest language at hand, and the load of a shipped one if that is under way. English fills every gap. */
export function findLanguage(wanted: string, own?: Texts): { language: Language; loading: Promise<void> | undefined } {
  const tags = tagsToTry(wanted || 'en');
  const shipped = tags.find((tag) => `./${tag}.json` in SHIPPED);
  if (shipped && !loads.has(shipped)) loads.set(shipped, load(shipped).catch(console.warn));
  const texts = tags.reduce<Texts>((closer, tag) => ({ ...KNOWN.get(tag), ...closer }), own ?? {});
  const tag = tags.find((one) => KNOWN.has(one)) ?? ENGLISH.tag;
  const isRightToLeft = /^(?:ar|ckb|dv|fa|he|ps|ur|yi)\b/.test(tag);
  return { language: { tag, texts, isRightToLeft }, loading: shipped ? loads.get(shipped) : undefined };
}
