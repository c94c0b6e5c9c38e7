import type { Diagnostic } from '../model/diagnostic.js';
import { TextOffsets } from './text-offsets.js';

/** Applies the diagnostics' fixes to the text. When two fixes overlap or touch, only the first is applied. */
export function applyFixes(text: string, diagnostics: readonly Diagnostic[]): string {
  const offsets = new TextOffsets(text);
  const edits = diagnostics
    .flatMap(({ fix }) => fix ?? [])
    .map((fix) => ({ start: offsets.offsetOf(fix.start), end: offsets.offsetOf(fix.end), text: fix.text }))
    .sort((a, b) => a.start - b.start);
  let fixed = '';
  let copiedTo = -1;
  for (const edit of edits) {
    if (edit.start <= copiedTo) continue;
    fixed += text.slice(Math.max(copiedTo, 0), edit.start) + edit.text;
    copiedTo = edit.end;
  }
  return fixed + text.slice(Math.max(copiedTo, 0));
}
