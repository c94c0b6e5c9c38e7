/** Stands in a text for a value that only the running program knows. The generated functions take it as `name`. */
export const holeNamed = (name: string): string => `\uE000${name}\uE001`;

/** The parts alternate between plain text and the name of a hole. */
export const splitAtHoles = (text: string): string[] => text.split(/\uE000(\w+)\uE001/);

export const hasHole = (text: string): boolean => splitAtHoles(text).length > 1;

/** The text for a message. */
export const showHoles = (text: string): string =>
  splitAtHoles(text)
    .map((part, at) => (at % 2 ? `{${part}}` : part))
    .join('');
