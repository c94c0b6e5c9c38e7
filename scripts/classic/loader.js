/** @typedef {(exports: object, require: (file: string) => object) => void} Factory A CommonJS module as a function. */
/** @typedef {[imports: string[], factory: Factory]} Part */

/**
 * The start of cli-form.js, which is written into it as text. `import()` does not work from a file: URL, so the parts
 * beside the script are loaded with `<script>` elements. A part that the page already holds is not fetched.
 * @param {string} build Tells this build's parts from those of another build on the same page or in a cache.
 * @param {Factory} core
 * @returns {void}
 */
export function startCore(build, core) {
  const ownScript = document.currentScript;
  // This is read now, because a relative address means something else once the page has navigated.
  const base = (ownScript instanceof HTMLScriptElement && ownScript.src) || document.baseURI;
  /** @type {Window & { cliFormParts?: Record<string, Part> }} */
  const page = self;
  const parts = (page.cliFormParts ??= {});
  /** @type {Record<string, object>} */
  const exported = {};
  /** @type {Record<string, Promise<object>>} */
  const loads = {};

  /**
   * The bundler turns `import(file)` into `require(file)` inside a promise, so a promise can stand in for the exports.
   * @type {(file: string) => object}
   */
  const require = (file) => exported[file] ?? (loads[file] ??= load(file));

  /** @type {(file: string, factory: Factory) => object} */
  const run = (file, factory) => {
    const exports = (exported[file] = {});
    factory(exports, require);
    return exports;
  };

  /** @type {(file: string) => Promise<object>} */
  const load = async (file) => {
    const address = `${file}?${build}`;
    if (!parts[address]) {
      const script = document.createElement('script');
      script.src = new URL(address, base).href;
      script.nonce = ownScript?.nonce ?? '';
      await new Promise((resolve) => {
        script.onload = script.onerror = resolve;
        document.head.append(script);
      });
    }
    const part = parts[address];
    if (!part)
      throw new Error(`${file.slice(2)} could not be loaded. Put it beside cli-form.js, from the same release.`);
    const [imports, factory] = part;
    await Promise.all(imports.map(require));
    return run(file, factory);
  };

  run('./cli-form.js', core);
}
