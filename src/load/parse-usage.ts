import type { BuiltSpec } from '../docopt/build-spec.js';
import { checkText } from '../docopt/document.js';
import { readDocopt } from '../docopt/read-docopt.js';
import { readDocpie } from '../docopt/docpie/read-docpie.js';
import { cleanText } from '../help/clean-text.js';
import { readHelp } from '../help/read-help.js';
import { errorAtPath, UsageError } from '../model/diagnostic.js';
import type { Spec } from '../model/spec.js';
import { readPlainDocopt } from './plain-docopt.js';

export const TEXT_DIALECTS = ['auto', 'docopt', 'docpie', 'help'] as const;

export interface UsageOptions {
  /** Whose notation the text is in. `auto`, the default, tells them apart. */
  readonly dialect?: (typeof TEXT_DIALECTS)[number];
  /** Whether the first positional ends the options, as with docopt's `options_first`. */
  readonly optionsFirst?: boolean;
}

const READERS = { auto: readHelp, docopt: readDocopt, docpie: readDocpie, help: readHelp };

/** The Spec of a usage text, and what its author should hear about it. */
export function readUsage(text: string, { dialect = 'auto', optionsFirst }: UsageOptions = {}): BuiltSpec {
  if (typeof text !== 'string') throw new TypeError('A usage text is a string, such as "Usage: greet <name>".');
  if (!TEXT_DIALECTS.includes(dialect)) {
    const message = `"${dialect}" is no dialect. Use one of: ${TEXT_DIALECTS.join(', ')}.`;
    throw new UsageError([errorAtPath('dialect', 'unknown-dialect', message)]);
  }
  checkText(text);
  return readPlainDocopt(text, { dialect, optionsFirst }) ?? READERS[dialect](cleanText(text), optionsFirst);
}

/** Reads a usage text into a Spec. Throws a `UsageError` that says where and why, if it cannot. */
export function parseUsage(text: string, options?: UsageOptions): Spec {
  return readUsage(text, options).spec;
}
