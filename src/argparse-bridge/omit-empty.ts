import { sameData } from '../model/json.js';

const saysNothing = (value: unknown): boolean =>
  value === undefined || value === null || value === false || sameData(value, []) || sameData(value, {});

/** Without the keys that say nothing, so that the data reads as one would write it. */
export function present<Data extends object>(data: Data): Data {
  return Object.fromEntries(Object.entries(data).filter(([, value]) => !saysNothing(value))) as Data;
}
