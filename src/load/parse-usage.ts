import { readDocpie } from '../docopt/docpie/read-docpie.js';
import { readDocopt } from '../docopt/read-docopt.js';
import { cleanText } from '../help/clean-text.js';
import { foreignEvidence } from '../help/evidence.js';
import { readHelp } from '../help/read-help.js';
import { checkText } from '../model/check-text.js';
import { errorAtPath, UsageError } from '../model/diagnostic.js';
import type { Reading } from '../model/reading.js';
import type { Spec } from '../model/spec.js';

export const TEXT_DIALECTS = ['auto', 'docopt', 'docpie', 'help'] as const;

export type TextDialect = (typeof TEXT_DIALECTS)[number];

export interface UsageOptions {
  /** The notation that the text is written in. `auto`, the default, detects it. */
  readonly dialect?: TextDialect;
  /** Whether the first positional ends the options, as with docopt's `options_first`. */
  readonly optionsFirst?: boolean;
}

/** Takes a text that has been checked and cleaned. Throws a `UsageError` if it cannot read it. */
type Reader = (text: string, optionsFirst?: boolean) => Reading;

function readAnyDialect(text: string, optionsFirst?: boolean): Reading {
  const evidence = foreignEvidence(text);
  if (evidence === 'clear') return readHelp(text, optionsFirst);
  try {
    return readDocopt(text, optionsFirst);
  } catch (error) {
    if (evidence === 'none' || !(error instanceof UsageError)) throw error;
    return readHelp(text, optionsFirst);
  }
}

/** The dialect that `auto` reads the text in. A docopt text with a mistake in it is still `docopt`. Never throws. */
export function detectDialect(text: string): 'docopt' | 'help' {
  return foreignEvidence(cleanText(text)) === 'clear' ? 'help' : 'docopt';
}

const READERS: Record<TextDialect, Reader> = {
  auto: readAnyDialect,
  docopt: readDocopt,
  docpie: readDocpie,
  help: readHelp,
};

/** Like `parseUsage`, but also returns the warnings for the text's author. */
export function readUsage(text: string, { dialect = 'auto', optionsFirst }: UsageOptions = {}): Reading {
  if (typeof text !== 'string') throw new TypeError('The usage must be a string, such as "Usage: greet <name>".');
  if (!TEXT_DIALECTS.includes(dialect)) {
    const message = `Unknown dialect "${dialect}". Choose auto, docopt, docpie or help.`;
    throw new UsageError([errorAtPath('dialect', 'unknown-dialect', message)]);
  }
  checkText(text);
  return READERS[dialect](cleanText(text), optionsFirst);
}

/** Reads a usage text into a Spec. If it cannot, it throws a `UsageError` that says where and why. */
export function parseUsage(text: string, options?: UsageOptions): Spec {
  return readUsage(text, options).spec;
}
