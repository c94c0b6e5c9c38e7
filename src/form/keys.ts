// A key is a slot's name, then `|row` for each repeat around it: `<x>`, `<x>|2`, `--size~2|1|0`.

/** The slot name for an id, with the characters that have a meaning in keys escaped. */
export const baseName = (id: string): string =>
  /[|~!%]/.test(id) ? id.replace(/[|~!%]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`) : id;

/** The name, as `baseName` gives it, that a key belongs to. */
export const baseOf = (key: string): string => key.split(/[|~!]/, 1).join('');

/** A first row has the key of the plain field, so that a value survives a switch between `<x>` and `<x>...`. */
export function textKey(key: string): string {
  let end = key.length;
  while (key.endsWith('|0', end)) end -= 2;
  return key.slice(0, end);
}

/** The key for extra facts about a field: in `texts` its alias or that it has no value, in `rows` its typed positions. */
export const bareKey = (key: string): string => `${key}!`;

/** The key in `texts` for the spelling with which a field was typed. */
export const styleKey = (key: string): string => `${key}!as`;
