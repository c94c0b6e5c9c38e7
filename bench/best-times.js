/**
 * Each work's best time in milliseconds. They take turns, so that a busy machine slows all alike.
 * @param {((pass: number) => unknown)[]} works
 * @param {number} [passes]
 * @param {() => unknown} [reset] Runs before each work, and is not timed.
 * @returns {Promise<number[]>}
 */
export async function bestTimes(works, passes = 20, reset) {
  const best = works.map(() => Infinity);
  for (let pass = 0; pass < passes; pass++) {
    for (const [at, work] of works.entries()) {
      reset?.();
      const start = performance.now();
      await work(pass);
      best[at] = Math.min(best[at] ?? Infinity, performance.now() - start);
    }
  }
  return best;
}
