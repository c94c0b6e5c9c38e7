import type { Argument } from './argument.js';
import type { Pattern } from './pattern.js';
import { either, leaf, optional, repeat, sequence } from './pattern-tree.js';
import type { Scope } from './spec.js';
import { accumulates } from './targets.js';

/** One argument as argparse lays it out. A leaf is one use, however many words `nargs` gives it. */
export function argumentPattern(argument: Argument): Pattern {
  const { id, flags, nargs, required } = argument;
  if (flags.length === 0) return nargs === '?' || nargs === '*' || nargs === '...' ? optional(leaf(id)) : leaf(id);
  const uses = accumulates(argument) ? repeat(leaf(id)) : leaf(id);
  return required ? uses : optional(uses);
}

/** argparse's layout: each argument in turn, then one of the subcommands. */
export function defaultPattern({ arguments: all = [], commands = [], commandRequired }: Scope): Pattern {
  const items = all.map(argumentPattern);
  if (commands.length > 0) {
    const choice = either(commands.map(({ id }) => leaf(id)));
    items.push(commandRequired ? choice : optional(choice));
  }
  return sequence(items);
}
