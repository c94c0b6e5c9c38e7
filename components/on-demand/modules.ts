// Parts that most pages never need, as chunks of the ES module. The classic script has scripts.ts in this file's place.
import type { Language } from '../../src/form/translate.js';

const EXTRAS = {
  output: () => import('../run/output/index.js'),
  presets: () => import('../presets/index.js'),
  menus: () => import('../menus/index.js'),
};

const LANGUAGES = import.meta.glob<Language['texts']>('../locales/*.json', { import: 'default' });

export type Extra = keyof typeof EXTRAS;

/** Defines `<cli-form-name>`. */
export const loadExtra = (name: Extra): Promise<unknown> => EXTRAS[name]();

/** The texts of a shipped language, unless loading adds them by itself. */
export const loadLanguage = async (tag: string): Promise<Language['texts'] | undefined> =>
  LANGUAGES[`../locales/${tag}.json`]?.();
