import type { Scope, Spec, Values } from '../../model/spec.js';
import { hasOwnParser, isCommand } from '../../model/targets.js';
import { looksLikeOption, tokenize } from '../tokenize.js';
import type { Occurrence } from '../occurrence.js';
import { furtherOf } from './read.js';

/** Where in a parser's share the further words go: last, but options not where the options have ended. */
function placeFor(scope: Scope, argv: readonly string[], further: readonly string[]): number {
  const { words, dashesAt } = tokenize(scope, argv);
  if (!looksLikeOption(scope, further[0] ?? '')) return argv.length;
  if (dashesAt !== undefined) return argv.length - (words.length - dashesAt) - 1;
  return argv.length - (scope.tokens?.optionsFirst ? words.length : 0);
}

function withFurther(scope: Scope, argv: readonly string[], further: readonly string[]): string[] {
  const { handover } = tokenize(scope, argv);
  const at = handover ? argv.length - handover.argv.length : placeFor(scope, argv, further);
  return argv
    .slice(0, at)
    .concat(handover ? withFurther(handover.command, handover.argv, further) : further.concat(argv.slice(at)));
}

/**
 * Lets `write` prove the uses that the Spec explains, then adds the further arguments as they were typed. They are
 * there for what the Spec does not know, so reading them back by the Spec could only refuse them wrongly.
 */
export function writeWithFurther<Written extends { readonly argv: string[]; readonly values?: Values }>(
  spec: Spec,
  occurrences: readonly Occurrence[],
  write: (occurrences: readonly Occurrence[]) => Written,
): Written {
  const last = occurrences.map(({ target }) => target).findLast((target) => isCommand(target) && hasOwnParser(target));
  const target = furtherOf(last && isCommand(last) ? last : spec);
  const words = occurrences.flatMap((use) => (use.target === target ? use.words : []));
  if (!target || words.length === 0 || words.some((word) => word.includes('\0'))) return write(occurrences);
  const written = write(occurrences.filter((use) => use.target !== target));
  const values = written.values && { values: { ...written.values, [target.dest]: words } };
  return { ...written, ...values, argv: withFurther(spec, written.argv, words) };
}
