import { readFileSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { noCallIn, type ConvertedScripts, type ScriptFile } from '../../convert/rewrite/script.js';
import { decodeText, type DecodedText } from '../../model/decode-text.js';
import type { CliContext } from '../context.js';
import { inputName } from '../read-input.js';
import type { Conversion, ScriptLanguage } from './conversion.js';

function readIfThere(path: string): string | undefined {
  try {
    return decodeText(readFileSync(path)).text;
  } catch {
    return undefined;
  }
}

async function convert(
  files: readonly ScriptFile[],
  name: string,
  language: ScriptLanguage,
  namespace: boolean,
): Promise<ConvertedScripts> {
  if (language === 'python') {
    const { convertPythonScripts } = await import('../../convert/rewrite/python-scripts.js');
    return convertPythonScripts(files, { namespace, name, read: readIfThere });
  }
  const { convertJavaScriptFile } = await import('../../convert/rewrite/javascript-script.js');
  const all = files.map((file) =>
    convertJavaScriptFile(
      file,
      /\.[cm]?tsx?$/i.test(file.path) || (files.length === 1 && language === 'typescript'),
      namespace,
    ),
  );
  if (all.every((one) => one.files.length === 0)) throw noCallIn(name);
  return { files: all.flatMap((one) => one.files), differences: all.flatMap((one) => one.differences) };
}

/** Converts the scripts, which are given by their paths. `name` is what the user called them as a whole. */
export async function convertScripts(
  scripts: ReadonlyMap<string, DecodedText>,
  name: string,
  options: { readonly language: ScriptLanguage; readonly namespace: boolean },
  context: CliContext,
): Promise<Conversion> {
  // Whole paths let the converter see the packages above the working folder.
  const whole = (path: string): string => resolve(context.cwd(), path).replaceAll(sep, '/');
  const inputs = new Map([...scripts].map(([path, input]) => [whole(path), input]));
  const shown = (path: string): string => inputName(relative(context.cwd(), path));
  const files = [...inputs].map(([path, { text }]) => ({ path, source: text }));
  const converted = await convert(files, inputName(name), options.language, options.namespace).catch(
    (error: unknown) => {
      if (error instanceof Error) error.message = error.message.replace(/^(.+?)(?=:\d+: )/, shown);
      throw error;
    },
  );
  return {
    outputs: converted.files.map(({ path, source }) => {
      const input = inputs.get(path);
      return { encoding: 'utf-8', bom: false, ...input, path: shown(path), text: source, before: input?.text };
    }),
    differences: converted.differences.map((one) => ({ ...one, where: `${shown(one.path)}:${one.line}` })),
  };
}
