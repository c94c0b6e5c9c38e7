/** Stands in a text for a value that only the running program knows. The generated functions take it as `name`. */
export const placeholder = (name: string): string => `\uE000${name}\uE001`;

/** The parts alternate between plain text and the name of a hole. */
export const splitAtPlaceholders = (text: string): string[] => text.split(/\uE000(\w+)\uE001/);

export const hasPlaceholder = (text: string): boolean => splitAtPlaceholders(text).length > 1;

/** The text for a message. */
export const showPlaceholders = (text: string): string =>
  splitAtPlaceholders(text)
    .map((part, at) => (at % 2 ? `{${part}}` : part))
    .join('');
