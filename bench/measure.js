import { fileURLToPath } from 'node:url';

/**
 * The built package, or one of its entries.
 * @param {string} [entry]
 * @returns {Promise<unknown>}
 */
export function loadBuilt(entry = 'index') {
  return import(new URL(`../dist/lib/${entry}.js`, import.meta.url).href);
}

/**
 * Prints a figure. Past its bound, the run fails.
 * @param {string} name
 * @param {number} value
 * @param {{ unit?: string, most?: number }} [options]
 * @returns {void}
 */
export function report(name, value, { unit = 'x', most } = {}) {
  const fails = most !== undefined && !(value <= most);
  const bound = most === undefined ? '' : `  (${fails ? 'OVER' : 'at most'} ${most}${unit})`;
  console.log(`  ${name.padEnd(62)}${`${Number(value.toPrecision(3))}${unit}`.padStart(10)}${bound}`);
  if (fails) process.exitCode = 1;
}

export const BIN = fileURLToPath(new URL('../dist/lib/bin.js', import.meta.url));
