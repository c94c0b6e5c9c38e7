import { errorAtPath, UsageError } from '../model/diagnostic.js';

/** Whether a file is a JSON spec file rather than a usage text, by its name or else by its start. */
export const isJsonSpec = (name: string, text: string): boolean => /\.json$/i.test(name) || /^\s*\{\s*["}]/.test(text);

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new UsageError([errorAtPath('', 'invalid-json', `This is not valid JSON: ${reason}`)]);
  }
}
