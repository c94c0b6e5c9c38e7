import { withNestedCommands } from '../../help/nest-commands.js';
import { readHelpScope } from '../../help/read-help.js';
import type { Argument } from '../../model/argument.js';
import type { Command, Scope, Spec } from '../../model/spec.js';
import { DiscoveryError, type DiscoverOptions, type Discovery } from '../discovery/discovery.js';
import { askForHelp } from './ask-for-help.js';

const AT_A_TIME = 4;
const MOST_SUBCOMMANDS = 1000;

/** A subcommand that is yet to be asked. */
interface Pending {
  readonly command: Command;
  readonly words: readonly string[];
  /** The help texts above it. A program that prints one of them again has none for this command. */
  readonly above: readonly string[];
  readonly inherited: readonly Argument[];
}

function pendingUnder(scope: Scope, text: string, { words, above, inherited }: Omit<Pending, 'command'>): Pending[] {
  const below = { above: [...above, text], inherited: [...inherited, ...(scope.arguments ?? [])] };
  return (scope.commands ?? [])
    .filter(({ name }) => name !== 'help')
    .map((command) => ({ ...below, command, words: [...words, command.name] }));
}

/** Fills the command in from its own help, and gives its subcommands. */
async function fillIn(pending: Pending, options: DiscoverOptions): Promise<Pending[]> {
  const { command, words, above, inherited } = pending;
  const { spec, text } = await askForHelp(words, options, (help) => readHelpScope(help, { words, inherited }));
  if (above.includes(text)) return [];
  const { description, epilog, synopsis, arguments: all, groups, pattern, tokens, commands, commandDest } = spec;
  const parts = { description, epilog, synopsis, arguments: all, groups, pattern, tokens, commands, commandDest };
  Object.assign(command, Object.fromEntries(Object.entries(parts).filter(([, part]) => part !== undefined)));
  return pendingUnder(command, text, pending);
}

/** The result of `work` for each item, in their order, with a few at work at a time. */
async function mapFew<Item, Result>(items: readonly Item[], work: (item: Item) => Promise<Result>): Promise<Result[]> {
  const [queue, results] = [items.entries(), new Array<Result>(items.length)];
  const drain = async (): Promise<void> => {
    for (const [at, item] of queue) results[at] = await work(item);
  };
  await Promise.all(Array.from({ length: AT_A_TIME }, drain));
  return results;
}

/** Asks the subcommands level by level, and gives a notice for each that keeps only what its parent says of it. */
async function askSubcommands(first: readonly Pending[], options: DiscoverOptions): Promise<string[]> {
  const notices: string[] = [];
  let room = MOST_SUBCOMMANDS;
  for (let [level, depth] = [first, 0]; depth < (options.depth ?? 0) && level.length > 0; depth++) {
    if (level.length > room) notices.push(`Only ${MOST_SUBCOMMANDS} subcommands were asked, which is the limit.`);
    const asked = level.slice(0, room);
    room -= asked.length;
    const answers = await mapFew(asked, (pending) =>
      fillIn(pending, options).catch((error: unknown) => {
        if (error instanceof DiscoveryError) return error;
        throw error;
      }),
    );
    for (const answer of answers) if (answer instanceof Error) notices.push(answer.message.split('\n', 1).join(''));
    level = answers.flatMap((answer) => (answer instanceof Error ? [] : answer));
  }
  return notices;
}

/**
 * Runs the program that `words` start for its help, and with `depth` its subcommands too.
 * Throws a `DiscoveryError` where it is missing, hangs, floods or prints no help.
 */
export async function specFromHelp(
  words: readonly string[],
  options: DiscoverOptions,
): Promise<Pick<Discovery, 'spec' | 'notices'>> {
  const { spec, warnings, text } = await askForHelp(words, options, (help) => readHelpScope(help, { words }));
  const notices = await askSubcommands(pendingUnder(spec, text, { words, above: [], inherited: [] }), options);
  // A name is split at its spaces, so it cannot hold a word that has one.
  const named: Spec = words.some((word) => /\s/.test(word)) ? spec : { ...spec, name: words.join(' ') };
  return { spec: withNestedCommands(named), notices: [...warnings.map(({ message }) => message), ...notices] };
}
