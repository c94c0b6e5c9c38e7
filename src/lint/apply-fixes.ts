import type { Diagnostic } from '../model/diagnostic.js';
import { TextOffsets } from './text-offsets.js';

/** The text with the fixes of these findings. Of fixes that overlap or touch, only the first is made. */
export function applyFixes(text: string, diagnostics: readonly Diagnostic[]): string {
  const offsets = new TextOffsets(text);
  const edits = diagnostics
    .flatMap(({ fix }) => fix ?? [])
    .map((fix) => ({ start: offsets.offsetOf(fix.start), end: offsets.offsetOf(fix.end), text: fix.text }))
    .sort((a, b) => a.start - b.start);
  let fixed = '';
  let done = -1;
  for (const edit of edits) {
    if (edit.start <= done) continue;
    fixed += text.slice(Math.max(done, 0), edit.start) + edit.text;
    done = edit.end;
  }
  return fixed + text.slice(Math.max(done, 0));
}
