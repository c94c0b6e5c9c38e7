import type { CodeOptions, Generated } from './generate.js';
import { javascriptLanguage } from './rewrite/javascript/language.js';
import { pythonLanguage } from './rewrite/python/language.js';
import { rewriteScripts } from './rewrite/rewrite-scripts.js';
import { noCallIn } from './rewrite/script.js';

export interface ScriptOptions extends CodeOptions {
  /** The language of the script and of the result. */
  readonly language: 'python' | 'javascript' | 'typescript';
}

/** Converts a docopt script to argparse without running it. Throws a `ConversionError` if that is not possible. */
export function convertScript(source: string, { language, namespace = false }: ScriptOptions): Generated {
  if (typeof source !== 'string') throw new TypeError("Give the script's source as a string.");
  const script = { path: `script.${{ python: 'py', javascript: 'js', typescript: 'ts' }[language]}`, source };
  const support = (language === 'python' ? pythonLanguage : javascriptLanguage)([script]);
  const { files, differences, notes, failures } = rewriteScripts(support, { isPlain: namespace });
  if (!files[0]) throw failures[0] ?? noCallIn(script.path);
  return {
    code: files[0].source,
    differences: [...differences, ...notes.map((note) => ({ ...note, kind: 'habit' as const }))],
  };
}
