/** A marker in a text for a value that is only known at run time. `name` becomes a parameter of the generated code. */
export const placeholder = (name: string): string => `\uE000${name}\uE001`;

/** The parts alternate between plain text and the name of a placeholder. */
export const splitAtPlaceholders = (text: string): string[] => text.split(/\uE000(\w+)\uE001/);

export const hasPlaceholder = (text: string): boolean => splitAtPlaceholders(text).length > 1;

/** The text with each placeholder written as `{name}`, for use in a message. */
export const showPlaceholders = (text: string): string =>
  splitAtPlaceholders(text)
    .map((part, at) => (at % 2 ? `{${part}}` : part))
    .join('');
