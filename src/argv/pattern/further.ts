import type { Argument } from '../../model/argument.js';
import type { Scope, Spec, Values } from '../../model/spec.js';
import { hasOwnParser, isCommand } from '../../model/targets.js';
import { looksLikeOption, tokenize } from '../tokenize.js';
import type { Occurrence } from '../occurrence.js';

/** The positional that collects further arguments, if the parser has one. */
export function furtherOf({ tokens, arguments: all }: Scope): Argument | undefined {
  return tokens?.further === undefined ? undefined : all?.find(({ dest }) => dest === tokens.further);
}

/** Further arguments go last, except that options must come before the point where options end. */
function placeFor(scope: Scope, argv: readonly string[], further: readonly string[]): number {
  const { words, dashesAt } = tokenize(scope, argv);
  if (!looksLikeOption(scope, further[0] ?? '')) return argv.length;
  if (dashesAt !== undefined) return argv.length - (words.length - dashesAt) - 1;
  return argv.length - (scope.tokens?.optionsFirst ? words.length : 0);
}

function withFurther(scope: Scope, argv: readonly string[], further: readonly string[]): string[] {
  const { subcommand } = tokenize(scope, argv);
  const at = subcommand ? argv.length - subcommand.argv.length : placeFor(scope, argv, further);
  return argv
    .slice(0, at)
    .concat(subcommand ? withFurther(subcommand.command, subcommand.argv, further) : further.concat(argv.slice(at)));
}

/**
 * Lets `write` verify the known occurrences, then adds the further arguments as they were typed. The Spec does not
 * describe those, so reading them back could only reject them wrongly.
 */
export function writeWithFurther<Written extends { readonly argv: string[]; readonly values?: Values }>(
  spec: Spec,
  occurrences: readonly Occurrence[],
  write: (occurrences: readonly Occurrence[]) => Written,
): Written {
  const last = occurrences.map(({ target }) => target).findLast((target) => isCommand(target) && hasOwnParser(target));
  const target = furtherOf(last && isCommand(last) ? last : spec);
  const words = occurrences.flatMap((occurrence) => (occurrence.target === target ? occurrence.words : []));
  if (spec.dialect === 'argparse' || !target || words.length === 0 || words.some((word) => word.includes('\0')))
    return write(occurrences);
  const written = write(occurrences.filter((occurrence) => occurrence.target !== target));
  const values = written.values && { values: { ...written.values, [target.dest]: words } };
  return { ...written, ...values, argv: withFurther(spec, written.argv, words) };
}
