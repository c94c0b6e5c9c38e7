// Parts that most pages never need load on demand: as chunks of the ES module, or as scripts beside the classic one.

declare const __CLASSIC_SCRIPT__: true | undefined;

export const IS_CLASSIC_SCRIPT = typeof __CLASSIC_SCRIPT__ !== 'undefined';

const ownScript = typeof document === 'undefined' ? null : document.currentScript;
const loading = new Map<string, Promise<void>>();

/** Loads a script that lies beside the classic one, once. */
export function loadBeside(file: string): Promise<void> {
  const started =
    loading.get(file) ??
    new Promise<void>((resolve, reject) => {
      const script = document.createElement('script');
      script.src = new URL(file, (ownScript instanceof HTMLScriptElement && ownScript.src) || document.baseURI).href;
      script.nonce = ownScript?.nonce ?? '';
      script.onload = () => resolve();
      script.onerror = () => {
        loading.delete(file);
        reject(new Error(`${file} could not be loaded. Put it beside cli-form.js.`));
      };
      document.head.append(script);
    });
  loading.set(file, started);
  return started;
}
