import { convertJavaScriptFile } from './rewrite/javascript-script.js';
import { convertPythonScripts } from './rewrite/python-scripts.js';
import { noCallIn } from './rewrite/script.js';
import type { CodeOptions, Generated } from './generate.js';

export interface ScriptOptions extends CodeOptions {
  /** The language of the script and of the result. */
  readonly language: 'python' | 'javascript' | 'typescript';
}

/** Converts a docopt script to argparse without running it. Throws a `ConversionError` if that is not possible. */
export function convertScript(source: string, { language, namespace = false }: ScriptOptions): Generated {
  if (typeof source !== 'string') throw new TypeError("Give the script's source as a string.");
  const script = { path: `script.${{ python: 'py', javascript: 'js', typescript: 'ts' }[language]}`, source };
  const { files, differences } =
    language === 'python'
      ? convertPythonScripts([script], { namespace })
      : convertJavaScriptFile(script, language === 'typescript', namespace);
  if (!files[0]) throw noCallIn(script.path);
  return { code: files[0].source, differences };
}
