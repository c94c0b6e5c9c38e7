import { getOwn } from '../model/json.js';
import { fillTemplate, type TemplateValues } from '../model/template.js';

/** A text with `{name}` placeholders, or one for each plural category of `{count}`. */
export type LocalizedText = string | (Partial<Record<Intl.LDMLPluralRule, string>> & { readonly other: string });

export interface Language {
  /** A BCP 47 tag, such as `pt-BR`. */
  readonly tag: string;
  readonly isRightToLeft?: boolean;
  /** The texts by key. Missing ones fall back to English. */
  readonly texts: Readonly<Record<string, LocalizedText>>;
}

export const ENGLISH: Language = { tag: 'en', texts: {} };

export type Translate<Key extends string> = (key: Key, details?: TemplateValues) => string;

/** Wraps each value in Unicode isolates, so that `--dry-run` and `-20` keep their direction in a right-to-left text. */
const isolated = (details: TemplateValues = {}): TemplateValues =>
  Object.fromEntries(Object.entries(details).map(([name, value]) => [name, `\u2068${value}\u2069`]));

/** Makes the function that translates the keys of one English table into a language. */
export function translator<Key extends string>(
  english: Readonly<Record<Key, LocalizedText>>,
  language: Language,
): Translate<Key> {
  return (key, details) => {
    const own = getOwn(language.texts, key);
    const text: LocalizedText = own ?? english[key];
    const values = language.isRightToLeft ? isolated(details) : details;
    if (typeof text === 'string') return fillTemplate(text, values);
    const category = new Intl.PluralRules(own ? language.tag : 'en').select(Number(details?.count));
    return fillTemplate(text[category] ?? text.other, values);
  };
}
