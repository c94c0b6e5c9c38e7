// argparse assigns positionals a run at a time, so an option between them can cut a list short or leave an optional
// positional empty. Intermixed parsing avoids that.

import { leafIds } from '../../model/pattern-tree.js';
import type { CommandNode } from './command-tree.js';
import type { Destinations } from './destinations.js';
import { argumentsIn, CodeValue, type ParserPlan } from './plan.js';

const positionalNargs = ({ members }: ParserPlan): unknown[] =>
  members.flatMap(argumentsIn).flatMap(({ names, settings }) => (names[0]?.startsWith('-') ? [] : [settings.nargs]));

/** Whether argparse can parse the parser's arguments intermixed. */
export const canIntermix = (parser: ParserPlan): boolean =>
  !parser.commands && !positionalNargs(parser).some((nargs) => nargs instanceof CodeValue);

/** Whether an option between the parser's positionals could change how they are read. */
export function needsIntermixing(parser: ParserPlan): boolean {
  const options = [...(parser.parents ?? []), parser].flatMap(({ members }) => members.flatMap(argumentsIn));
  const hasOptions = options.some(
    ({ names, settings: { action } }) => names[0]?.startsWith('-') && action !== 'help' && action !== 'version',
  );
  return hasOptions && positionalNargs(parser).some((nargs, at) => nargs !== undefined && (nargs !== '?' || at > 0));
}

/** Whether a usage line of the command shows an option between two positionals. */
export const showsOptionBetween = ({ lines }: CommandNode, destinations: Destinations): boolean =>
  lines.some((line) => {
    const kinds = line.map((item) => (leafIds(item).some((id) => destinations.isPositional(id)) ? 'p' : 'o'));
    return /po+p/.test(kinds.join(''));
  });
