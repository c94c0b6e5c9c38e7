import { applyFixes } from './apply-fixes.js';
import { lintUsage, type LintOptions } from './lint-usage.js';
import type { Diagnostic } from '../model/diagnostic.js';

/** One fix may uncover or hold back another. */
const MAX_PASSES = 10;

export interface FixResult {
  readonly text: string;
  /** What is still wrong, at its place in the new text. */
  readonly diagnostics: Diagnostic[];
}

/** Makes the fixes that `lint` offers, until it offers no more. */
export function fixRepeatedly(text: string, lint: (text: string) => Diagnostic[]): FixResult {
  let fixed: FixResult = { text, diagnostics: lint(text) };
  for (let pass = 0; pass < MAX_PASSES && fixed.diagnostics.some(({ fix }) => fix); pass++) {
    const next = applyFixes(fixed.text, fixed.diagnostics);
    fixed = { text: next, diagnostics: lint(next) };
  }
  return fixed;
}

/** The usage text with every safe fix made, and the findings that are left. */
export function fixUsage(text: string, options?: LintOptions): FixResult {
  return fixRepeatedly(text, (current) => lintUsage(current, options));
}
