import { applyFixes } from './apply-fixes.js';
import { lintUsage, type LintOptions } from './lint-usage.js';
import type { Diagnostic } from '../model/diagnostic.js';

/** Applying one fix can reveal another, so fixing takes several passes. */
const MAX_PASSES = 10;

export interface FixResult {
  readonly text: string;
  /** The remaining problems, with positions in the fixed text. */
  readonly diagnostics: Diagnostic[];
}

/** Applies the fixes that `lint` reports until none are left. */
export function fixRepeatedly(text: string, lint: (text: string) => Diagnostic[]): FixResult {
  let fixed: FixResult = { text, diagnostics: lint(text) };
  for (let pass = 0; pass < MAX_PASSES && fixed.diagnostics.some(({ fix }) => fix); pass++) {
    const next = applyFixes(fixed.text, fixed.diagnostics);
    fixed = { text: next, diagnostics: lint(next) };
  }
  return fixed;
}

/** Applies every safe fix to a usage text, and returns the new text with its remaining problems. */
export function fixUsage(text: string, options?: LintOptions): FixResult {
  return fixRepeatedly(text, (current) => lintUsage(current, options));
}
