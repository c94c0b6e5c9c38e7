/**
 * The built package, or one of its entries.
 * @param {string} [entry]
 * @returns {Promise<unknown>}
 */
export function loadBuilt(entry = 'index') {
  return import(new URL(`../dist/lib/${entry}.js`, import.meta.url).href);
}

/**
 * Each work's best time in milliseconds. They take turns, so that a busy machine slows all alike.
 * @param {((pass: number) => unknown)[]} works
 * @param {number} [passes]
 * @returns {Promise<number[]>}
 */
export async function bestTimes(works, passes = 20) {
  const best = works.map(() => Infinity);
  for (let pass = 0; pass < passes; pass++) {
    for (const [at, work] of works.entries()) {
      const start = performance.now();
      await work(pass);
      best[at] = Math.min(best[at] ?? Infinity, performance.now() - start);
    }
  }
  return best;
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
  console.log(`  ${name.padEnd(58)}${`${Number(value.toPrecision(3))}${unit}`.padStart(10)}${bound}`);
  if (fails) process.exitCode = 1;
}
