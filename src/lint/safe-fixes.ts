import { buildSpec } from '../docopt/build-spec.js';
import { readDocument } from '../docopt/document.js';
import { isCounted, isList } from '../argv/pattern/values.js';
import { UsageError, type Diagnostic } from '../model/diagnostic.js';
import { indexScope } from '../model/spec-index.js';
import type { Spec } from '../model/spec.js';
import { applyFixes } from './apply-fixes.js';
import type { LintContext } from './context.js';

/** Checking a fix reads the whole text again. Fixes beyond this budget are left for a later pass. */
const MAX_CHARACTERS_REREAD = 500_000;

function specAfterFix(text: string, diagnostics: Diagnostic): Spec | undefined {
  try {
    return buildSpec(readDocument(applyFixes(text, [diagnostics]))).spec;
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

/** Whether the other usage lines keep their meaning. Naming an option in one line removes it from every `[options]`. */
function keepsOtherLines(before: Spec, after: Spec, { code }: Diagnostic): boolean {
  const old = indexScope(before);
  const now = indexScope(after);
  const keepsShortcut = [...old.shortcut].every(({ id }) => !now.named.has(id));
  // A key that repeats in one line is a list in all lines. Only the fix for an ellipsis is meant to cause that.
  const keepsShapes = after.arguments.every((argument) => {
    const previous = old.byId.get(argument.id);
    return !previous || (isList(previous) || isCounted(previous)) === (isList(argument) || isCounted(argument));
  });
  return keepsShortcut && (keepsShapes || code === 'bad-ellipsis');
}

/** Removes any fix to a usage line that would change what the other lines accept. */
export function dropUnsafeFixes(
  text: string,
  { spec, document }: LintContext,
  diagnostics: Diagnostic[],
): Diagnostic[] {
  const { heading, end, patterns } = document.section;
  let budget = Math.max(MAX_CHARACTERS_REREAD, text.length);
  return diagnostics.map((diagnostic) => {
    const { fix, ...withoutFix } = diagnostic;
    if (!fix || fix.start.line < heading.number || fix.start.line > end + 1) return diagnostic;
    const addsLines = fix.end.line > end || diagnostic.code === 'program-name';
    if (patterns.length === 1 && !addsLines) return diagnostic;
    const after = (budget -= text.length) >= 0 ? specAfterFix(text, diagnostic) : undefined;
    return after && keepsOtherLines(spec, after, diagnostic) ? diagnostic : withoutFix;
  });
}
