// What modules.ts is to the ES module: here each part is a script beside the classic one, which works from a file: URL.
import type * as modules from './modules.js';

const ownScript = document.currentScript;
const loads = new Map<string, Promise<undefined>>();

function loadBeside(file: string): Promise<undefined> {
  const started =
    loads.get(file) ??
    new Promise<undefined>((resolve, reject) => {
      const script = document.createElement('script');
      script.src = new URL(file, (ownScript instanceof HTMLScriptElement && ownScript.src) || document.baseURI).href;
      script.nonce = ownScript?.nonce ?? '';
      script.onload = () => resolve(undefined);
      script.onerror = () => {
        loads.delete(file);
        reject(new Error(`${file} could not be loaded. Put it beside cli-form.js.`));
      };
      document.head.append(script);
    });
  loads.set(file, started);
  return started;
}

export const loadExtra: typeof modules.loadExtra = (name) => loadBeside(`cli-form-${name}.js`);

export const loadLanguage: typeof modules.loadLanguage = (tag) => loadBeside(`cli-form-lang-${tag}.js`);
