import type { EmbeddedUsage } from './embedded.js';
import { findDocoptCalls, truthOf } from './python-calls.js';
import { textWithPlaceholders, type StringUnit } from './python-string.js';
import { docstringOf, parsePython } from './python-syntax.js';
import { inlineKnownInterpolations, StringEvaluator } from './python-text.js';

/** A usage text that was found in a Python source. Each of its line endings is `\n`. */
export interface PythonUsage extends EmbeddedUsage {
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

/** Whether an interpolated string has line breaks or usage notation, and so must be read as part of the text. */
export const isStructural = (text: string): boolean => /\n|^\s*(?:[[(<]|--?\p{L})/u.test(text);

/**
 * The texts that a Python source passes to docopt, as far as they can be known without running it. If it passes none,
 * its docstring is returned if that has a usage section.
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
