import { readUsage, TEXT_DIALECTS, type UsageOptions } from '../load/parse-usage.js';
import { isJsonSpec, parseJson } from '../load/spec-text.js';
import { errorAtPath, UsageError } from '../model/diagnostic.js';
import { isRecord } from '../model/json.js';
import type { Spec, Values } from '../model/spec.js';
import type { Context } from './context.js';
import { aboutInput, inputName, readInput } from './read-input.js';

/** For the usage text of each command that reads a source. */
export const SOURCE_OPTIONS = `  --dialect=<name>  Whose notation a usage text is in.
                    [choices: ${TEXT_DIALECTS.join(' ')}] [default: auto]
  --options-first   The first positional ends the options.`;

export const SOURCE_ARGUMENT = '  <source>  A usage text, or a spec file in JSON or YAML. "-" is standard input.';

export function usageOptionsOf(values: Values): UsageOptions {
  const dialect = TEXT_DIALECTS.find((name) => name === values['--dialect']);
  return { ...(dialect !== 'auto' && { dialect }), ...(values['--options-first'] === true && { optionsFirst: true }) };
}

const isYamlSpec = (name: string, text: string): boolean =>
  /\.ya?ml$/i.test(name) || (name === '-' && /^(?:usage: *[|>][-+]?|version: *1)\s*$/m.test(text));

/** The parsed data of a spec file, or nothing where the text is a usage text. */
export async function parseSpecFile(path: string, text: string): Promise<{ data: unknown } | undefined> {
  if (!isYamlSpec(path, text))
    return isJsonSpec(path, text) ? { data: aboutInput(path, () => parseJson(text)) } : undefined;
  const { parse } = await import('yaml');
  return aboutInput(path, () => {
    try {
      return { data: parse(text.replace(/\r\n?/g, '\n'), { logLevel: 'error' }) as unknown };
    } catch (error) {
      const reason = error instanceof Error ? error.message.trimEnd() : String(error);
      throw new UsageError([errorAtPath('', 'invalid-yaml', `This YAML cannot be read: ${reason}`)]);
    }
  });
}

/** The Spec of a usage text or a spec file that has been read. Warnings go to standard error. */
export async function specOfText(path: string, text: string, options: UsageOptions, context: Context): Promise<Spec> {
  const file = await parseSpecFile(path, text);
  if (file) {
    const { loadSpec } = await import('../load/load-spec.js');
    const { data } = file;
    return aboutInput(path, () => loadSpec(isRecord(data) && 'usage' in data ? { ...data, ...options } : data));
  }
  const { spec, warnings } = aboutInput(path, () => readUsage(text, options));
  for (const { line, column, severity, message } of warnings) {
    context.stderr.write(`${inputName(path)}:${line}:${column}: ${severity}: ${message}\n`);
  }
  return spec;
}

/** The Spec of a usage text or a spec file. */
export async function loadSource(path: string, options: UsageOptions, context: Context): Promise<Spec> {
  return specOfText(path, (await readInput(path, context)).text, options, context);
}
