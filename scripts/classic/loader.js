/** @typedef {(exports: object, require: (file: string) => object, load: (file: string) => Promise<object>) => void} Factory */
/** @typedef {[needs: string[], factory: Factory]} Part */

/**
 * The start of the classic script, which is written into it as text. It runs the core, and gives it a way to load the
 * other parts as scripts from beside it, since `import()` does not work from a file: URL. A part that the page holds
 * already is not fetched.
 * @param {string} build Tells this build's parts from those of another on the same page, or in a cache.
 * @param {Factory} core
 * @returns {void}
 */
export function startCore(build, core) {
  const own = document.currentScript;
  // Read now: a relative address means something else once the page has navigated.
  const base = (own instanceof HTMLScriptElement && own.src) || document.baseURI;
  /** @type {Window & { cliFormParts?: Record<string, Part> }} */
  const page = self;
  const parts = (page.cliFormParts ??= {});
  /** @type {Record<string, object>} */
  const exported = {};
  /** @type {Record<string, Promise<object>>} */
  const loads = { './cli-form.js': Promise.resolve({}) };

  /** @type {(file: string, factory: Factory) => object} */
  const run = (file, factory) => {
    const exports = (exported[file] = {});
    factory(exports, (needed) => exported[needed] ?? {}, load);
    return exports;
  };

  /** @type {(file: string) => Promise<object>} */
  const load = (file) =>
    (loads[file] ??= (async () => {
      const address = `${file}?${build}`;
      if (!parts[address]) {
        const script = document.createElement('script');
        script.src = new URL(address, base).href;
        script.nonce = own?.nonce ?? '';
        await new Promise((resolve) => {
          script.onload = script.onerror = resolve;
          document.head.append(script);
        });
      }
      const part = parts[address];
      if (!part)
        throw new Error(`${file.slice(2)} could not be loaded. Put it beside cli-form.js, from the same release.`);
      await Promise.all(part[0].map(load));
      return run(file, part[1]);
    })());

  run('./cli-form.js', core);
}
