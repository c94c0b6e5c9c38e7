import type { Argument } from '../model/argument.js';

/** A name as lower-case words, such as `api key`. */
export const asWords = (name: string): string =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z\d.]+/g, ' ')
    .trim();

/** The argument's flags and dest as lower-case words. */
export const namesOf = ({ flags, dest }: Argument): string[] => [...flags, dest].map(asWords);

export const placeholderOf = ({ metavar }: Argument): string => (typeof metavar === 'string' ? metavar : '');
