import { itemAt } from '../../model/lists.js';
import { indexScope } from '../../model/spec-index.js';
import type { Library } from '../libraries.js';
import { libraryOptions, pairedOptions } from '../library-reading.js';
import { finding, type PortabilityRule } from '../rule.js';

function remedyForUnseen(library: Library, prefix: string): string {
  if (prefix.trim()) return 'Move it from the heading to a line of its own.';
  if (/[^ \t]/.test(prefix) || (library === 'docopt' && prefix.includes('\t'))) return 'Indent it with plain spaces.';
  return library === 'npm-docopt'
    ? 'Indent it under a heading that ends in "options:", with no empty line in between.'
    : 'Start the text with another line.';
}

export const rule: PortabilityRule = {
  isPortability: true,
  severity: 'error',
  *check(context) {
    const { library, rawLines, described, document, spec, occurrences } = context;
    for (const [ours, theirs] of pairedOptions(context)) {
      // A flag with one spelling and no value is fully declared by the usage line that names it.
      if (theirs || (occurrences.has(ours) && ours.flags.length === 1 && ours.placeholder === undefined)) continue;
      const { line, column } = ours.position;
      const remedy = remedyForUnseen(library, itemAt(rawLines, line - 1).slice(0, column - 1));
      yield finding(ours.position, `${library} does not see this description of ${ours.dest}. ${remedy}`);
    }

    const ourLines = new Set(described.map(({ position }) => position.line));
    const hasShortcut = indexScope(spec).shortcut.size > 0;
    for (const [line, { start, flags, takesValue: hasValue }] of libraryOptions(context)) {
      if (ourLines.has(line)) continue;
      const known = flags.flatMap((flag) => document.options.find(flag) ?? []);
      const clashes = known.some(
        (option) => option.described ?? (flags.length > 1 || hasValue !== (option.placeholder !== undefined)),
      );
      if (!clashes && !(hasShortcut && known.length === 0 && /^--?\p{L}/u.test(start.text))) continue;
      const effect = clashes ? `a second description of ${known[0]?.dest ?? ''}` : 'an option';
      yield finding(start, `${library} reads this line as ${effect}. Wrap the text so that no dash starts the line.`);
    }
  },
};
