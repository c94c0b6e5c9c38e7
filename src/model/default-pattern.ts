import type { Argument } from './argument.js';
import type { Pattern } from './pattern.js';
import { either, leaf, optional, repeat, sequence } from './pattern-tree.js';
import type { Scope } from './spec.js';
import { accumulates, arityOf, isOption, takesValue } from './targets.js';

/** The pattern of an argument that is given. A leaf is one occurrence, however many words `nargs` gives it. */
export function occurrencesPattern(argument: Argument): Pattern {
  // A custom action often collects its values.
  const repeats = accumulates(argument) || (argument.customAction !== undefined && takesValue(argument));
  return isOption(argument) && repeats ? repeat(leaf(argument.id)) : leaf(argument.id);
}

/** One argument as argparse lays it out. */
export function argumentPattern(argument: Argument): Pattern {
  const isRequired = isOption(argument) ? argument.required : arityOf(argument)[0] > 0;
  return isRequired ? occurrencesPattern(argument) : optional(occurrencesPattern(argument));
}

/** The choice among the subcommands, if there are any. With a default command, the choice is never empty. */
export function commandPattern({ commands = [], commandRequired, defaultCommand }: Scope): Pattern | undefined {
  if (commands.length === 0) return undefined;
  const choice = either(commands.map(({ id }) => leaf(id)));
  return commandRequired || defaultCommand !== undefined ? choice : optional(choice);
}

/** argparse's layout: each argument in turn, then one of the subcommands. */
export function defaultPattern(scope: Scope): Pattern {
  return sequence((scope.arguments ?? []).map(argumentPattern).concat(commandPattern(scope) ?? []));
}
