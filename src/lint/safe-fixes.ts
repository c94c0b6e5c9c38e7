import { buildSpec } from '../docopt/build-spec.js';
import { readDocument } from '../docopt/document.js';
import { isCounted, isList } from '../argv/pattern/values.js';
import { UsageError, type Diagnostic } from '../model/diagnostic.js';
import { indexScope } from '../model/spec-index.js';
import type { Spec } from '../model/spec.js';
import { applyFixes } from './apply-fixes.js';
import type { Subject } from './subject.js';

/** Each trial reads the text again. The fixes past these wait for a later pass. */
const MOST_CHARACTERS_TRIED = 500_000;

function specAfter(text: string, found: Diagnostic): Spec | undefined {
  try {
    return buildSpec(readDocument(applyFixes(text, [found]))).spec;
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

/** Whether the other usage lines mean what they did: a line that names an option takes it from their `[options]`. */
function sparesOtherLines(before: Spec, after: Spec, { code }: Diagnostic): boolean {
  const [old, now] = [indexScope(before), indexScope(after)];
  const keepsShortcut = [...old.shortcut].every(({ id }) => !now.named.has(id));
  // A key that one line repeats is a list for all lines. Mending the dots is meant to make one.
  const keepsShapes = after.arguments.every((argument) => {
    const was = old.byId.get(argument.id);
    return !was || (isList(was) || isCounted(was)) === (isList(argument) || isCounted(argument));
  });
  return keepsShortcut && (keepsShapes || code === 'bad-ellipsis');
}

/** Drops each fix to a usage line that would change what the other lines accept. */
export function withSafeFixes(text: string, { spec, document }: Subject, found: Diagnostic[]): Diagnostic[] {
  const { heading, end, patterns } = document.section;
  let left = Math.max(MOST_CHARACTERS_TRIED, text.length);
  return found.map((one) => {
    const { fix, ...withoutFix } = one;
    if (!fix || fix.start.line < heading.number || fix.start.line > end + 1) return one;
    const addsLines = fix.end.line > end || one.code === 'program-name';
    if (patterns.length === 1 && !addsLines) return one;
    const after = (left -= text.length) >= 0 ? specAfter(text, one) : undefined;
    return after && sparesOtherLines(spec, after, one) ? one : withoutFix;
  });
}
