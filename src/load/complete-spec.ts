import type { Argument, ArgumentInput } from '../model/argument.js';
import type { Command, CommandInput, Spec, SpecInput } from '../model/spec.js';
import { isNegativeFlag, mainFlag } from '../model/targets.js';

/** Derives the dest as argparse does: `--dry-run` becomes `dry_run`. */
function destOf({ flags = [], metavar, id }: ArgumentInput): string {
  if (flags.length === 0) return id ?? (typeof metavar === 'string' ? metavar : '');
  return mainFlag({ flags })
    .replace(/^[^\p{L}\p{N}]+/u, '')
    .replaceAll('-', '_');
}

/** A `boolean_optional` has a `--no-` form of each long flag. */
function withNegatives(flags: string[]): string[] {
  if (flags.some(isNegativeFlag)) return flags;
  return flags.flatMap((flag) => (flag.startsWith('--') ? [flag, `--no-${flag.slice(2)}`] : flag));
}

/** Fills in the ids, dests and actions that a hand-written Spec leaves out. An id is the command path plus a name. */
export function completeSpec(input: SpecInput): Spec {
  const taken = new Set<string>();
  function uniqueId(preferred: string): string {
    let id = preferred;
    for (let count = 2; taken.has(id); count++) id = `${preferred}#${count}`;
    taken.add(id);
    return id;
  }

  function completeArgument(argument: ArgumentInput, prefix: string): Argument {
    const { dest = destOf(argument), action = 'store', separator } = argument;
    const flags = action === 'boolean_optional' ? withNegatives(argument.flags ?? []) : (argument.flags ?? []);
    const id = argument.id ?? uniqueId(prefix + (flags.length > 0 ? mainFlag({ flags }) : dest));
    return { ...(separator !== undefined && { nargs: '+' }), ...argument, id, flags, dest, action };
  }

  function completeCommand({ arguments: own, commands, ...rest }: CommandInput, prefix: string): Command {
    const id = rest.id ?? uniqueId(prefix + rest.name);
    // Only the command words of a usage text have a dest. Every other command has its own parser.
    const all = own ?? (rest.dest === undefined ? [] : undefined);
    return {
      ...rest,
      id,
      ...(all && { arguments: all.map((argument) => completeArgument(argument, `${id} `)) }),
      ...(commands && { commands: commands.map((command) => completeCommand(command, `${id} `)) }),
    };
  }

  return {
    ...input,
    dialect: input.dialect ?? 'argparse',
    name: input.name ?? '',
    arguments: (input.arguments ?? []).map((argument) => completeArgument(argument, '')),
    commands: (input.commands ?? []).map((command) => completeCommand(command, '')),
  };
}
