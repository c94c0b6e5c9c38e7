import { buildSpec } from '../docopt/build-spec.js';
import { readDocpie } from '../docopt/docpie/read-docpie.js';
import { readDocopt } from '../docopt/read-docopt.js';
import { cleanCharacters } from '../help/clean-characters.js';
import { cleanText } from '../help/clean-text.js';
import { findExamples } from '../help/examples.js';
import { keepValuesApart, markFlagValues } from '../help/flag-values.js';
import { readLines } from '../help/lines.js';
import { readHelp } from '../help/read-help.js';
import { checkText } from '../model/check-text.js';
import { errorAtPath, UsageError } from '../model/diagnostic.js';
import type { Reading } from '../model/reading.js';
import type { Spec } from '../model/spec.js';
import { chooseDialect } from './choose-dialect.js';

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

/** Adds the text's examples to a reading by docopt or docpie. */
function withExamples(reading: Reading, text: string): Reading {
  const { spec, warnings } = reading;
  const start = text.search(/example/i);
  if (start < 0) return reading;
  const { examples } = findExamples(readLines(text.slice(text.lastIndexOf('\n', start) + 1)), spec.name);
  return examples.length > 0 ? { spec: { ...spec, examples }, warnings } : reading;
}

function readAnyDialect(text: string, optionsFirst?: boolean): Reading {
  const choice = chooseDialect(text);
  if (choice.dialect === 'help') {
    const { spec, warnings } = readHelp(text, optionsFirst);
    return { spec, warnings: [...choice.warnings, ...warnings] };
  }
  if (!choice.document || choice.errors.length > 0) throw new UsageError(choice.errors, text);
  const { spec, warnings } = buildSpec(choice.document, optionsFirst);
  keepValuesApart(spec, text);
  return withExamples({ spec, warnings: [...warnings, ...markFlagValues(spec)] }, text);
}

/** Lets the reader see the characters that the author meant. docopt and docpie see a text as the program itself does. */
function withCleanCharacters(read: Reader): Reader {
  return (damaged, optionsFirst) => {
    const { text, warnings } = cleanCharacters(damaged);
    const reading = read(text, optionsFirst);
    return { spec: reading.spec, warnings: [...warnings, ...reading.warnings] };
  };
}

/** The dialect that `auto` reads the text in. A docopt text with a mistake in it is still `docopt`. Never throws. */
export function detectDialect(text: string): 'docopt' | 'help' {
  return chooseDialect(cleanCharacters(cleanText(text)).text).dialect;
}

const READERS: Record<TextDialect, Reader> = {
  auto: withCleanCharacters(readAnyDialect),
  docopt: (text, optionsFirst) => withExamples(readDocopt(text, optionsFirst), text),
  docpie: (text, optionsFirst) => withExamples(readDocpie(text, optionsFirst), text),
  help: withCleanCharacters(readHelp),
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
