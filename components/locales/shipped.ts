import type { Language } from '../../src/form/translate.js';

const FILES = import.meta.glob<Language['texts']>('./*.json', { import: 'default' });

export const loadShipped = async (tag: string): Promise<Language['texts']> => (await FILES[`./${tag}.json`]?.()) ?? {};
