import { findDocoptCalls, truthOf } from './python-calls.js';
import { textWithPlaceholders, type StringUnit } from './python-string.js';
import { docstringOf, parsePython } from './python-syntax.js';
import { inlineKnownInterpolations, StringEvaluator } from './python-text.js';

/** A usage text as a Python source holds it. */
export interface PythonUsage {
  /** With escapes read, `\n` for each line ending, and a plain word for whatever is filled in at run time. */
  readonly text: string;
  /** For each UTF-16 unit of the text, where it starts in the source. One more entry gives the end of the last. */
  readonly offsets: readonly number[];
  /** The parts of the text that stand for something filled in at run time. */
  readonly interpolations: readonly { readonly start: number; readonly end: number }[];
  readonly optionsFirst: boolean;
  /** False for a module's docstring that no docopt call in the source reads. */
  readonly isPassedToDocopt: boolean;
}

function flatten(units: readonly StringUnit[]): Pick<PythonUsage, 'text' | 'offsets' | 'interpolations'> {
  let text = '';
  const offsets: number[] = [];
  const interpolations: { start: number; end: number }[] = [];
  for (const { value, from } of units) {
    const shown = typeof value === 'string' ? value : (/\w+/.exec(value.code)?.[0].toLowerCase() ?? 'value');
    if (typeof value !== 'string') interpolations.push({ start: text.length, end: text.length + shown.length });
    text += shown;
    while (offsets.length < text.length) offsets.push(from);
  }
  return { text, offsets: [...offsets, units.at(-1)?.to ?? 0], interpolations };
}

/** Whether a filled-in string brings lines or notation of its own, and so is part of the usage. */
export const isStructural = (text: string): boolean => /\n|^\s*(?:[[(<]|--?\p{L})/u.test(text);

/**
 * The texts that a Python source passes to docopt, as far as they can be known without running it. Where it passes
 * none, its docstring, if that has a usage section.
 */
export function findPythonUsages(source: string): PythonUsage[] {
  const module = parsePython(source);
  const usages = new Map<number | undefined, PythonUsage>();
  for (const { passed } of findDocoptCalls(module)) {
    const reader = new StringEvaluator();
    const units = passed.doc && reader.read(module, passed.doc);
    if (!units) continue;
    const optionsFirst = (passed.options_first && truthOf(module, passed.options_first)) ?? false;
    const usage = {
      ...flatten(inlineKnownInterpolations(units, isStructural, reader)),
      optionsFirst,
      isPassedToDocopt: true,
    };
    if (!usages.has(usage.offsets[0])) usages.set(usage.offsets[0], usage);
  }
  const docstring = usages.size === 0 ? docstringOf(module.root) : undefined;
  const units = docstring && new StringEvaluator().read(module, docstring);
  if (!units || !/^[ \t]*usage:/im.test(textWithPlaceholders(units))) return [...usages.values()];
  return [{ ...flatten(units), optionsFirst: false, isPassedToDocopt: false }];
}
