// Some programs pick a parser by their first argument, so that no parser declares their subcommands.
import { stripVTControlCharacters } from 'node:util';
import type { ParserReply, ProbedParser } from '../../argparse-bridge/probe-reply.js';
import { sameData } from '../../model/json.js';
import { listedCommands, mapConcurrently, type ListedCommand } from '../help/spec-from-help.js';
import type { ProbeAgain } from '../../argparse-bridge/probe-request.js';

const MAX_COMMANDS = 100;
/** If none of this many candidates has a parser of its own, they are not subcommands. */
const SAMPLE_SIZE = 4;

/** The choices of the first positional, or else the commands that the help lists. */
function candidatesOf(reply: ParserReply, printed: string, words: readonly string[]): ListedCommand[] {
  const help = stripVTControlCharacters(reply.helpText ?? printed);
  const listed = listedCommands(help, words);
  const choices = reply.parser.actions.find(({ flags = [] }) => flags.length === 0)?.choices;
  // Each candidate is verified, so any indented word on a line of its own is worth a try.
  const guesses = listed.length > 0 ? listed.map(({ name }) => name) : (help.match(/(?<=^ +)\S+(?=\r?$)/gm) ?? []);
  const names = choices?.filter((choice) => typeof choice === 'string') ?? guesses;
  return names
    .filter((name) => /^\w(?:[\w:.-]*\w)?$/.test(name))
    .map((name) => listed.find((command) => command.name === name) ?? { name })
    .slice(0, MAX_COMMANDS);
}

/**
 * The first parser as the parent of the subcommands. It keeps an option only if it reads what precedes their names,
 * and they do not all have that option themselves.
 */
function parentOf(parser: ProbedParser, children: readonly ParserReply[], names: readonly string[]): ProbedParser {
  const readsOptions = children.some(({ sawCommand }) => sawCommand);
  const isEverywhere = (flags: readonly string[]): boolean =>
    children.every((child) => child.parser.actions.some((action) => sameData(action.flags, flags)));
  const kept = parser.actions.flatMap(({ flags = [], action }, index) => {
    const isNeeded = action === 'help' || action === 'version' || (readsOptions && !isEverywhere(flags));
    return flags.length > 0 && isNeeded ? [index] : [];
  });
  const renumber = <Group extends { readonly actions: readonly number[] }>(groups: readonly Group[] = []): Group[] =>
    groups.map((group) => ({ ...group, actions: group.actions.map((at) => kept.indexOf(at)).filter((at) => at >= 0) }));
  return {
    ...parser,
    actions: parser.actions.filter((_, index) => kept.includes(index)),
    groups: renumber(parser.groups),
    exclusive: renumber(parser.exclusive),
    // The form lists the subcommands itself.
    description: names.every((name) => parser.description?.includes(name)) ? undefined : parser.description,
    open: false,
    optionsFirst: false,
    intermixed: false,
  };
}

/** Probes each subcommand for its own parser. Returns `undefined` if the program turns out to have none. */
export async function withSubcommands(
  reply: ParserReply,
  printed: string,
  words: readonly string[],
  probe: ProbeAgain,
): Promise<ParserReply | undefined> {
  async function parserOf({ name }: ListedCommand): Promise<ParserReply | undefined> {
    const result = await probe({ task: 'describe', command: name });
    return result.kind === 'parser' && !sameData(result.parser.actions, reply.parser.actions) ? result : undefined;
  }

  const candidates = candidatesOf(reply, printed, words);
  const sample = await mapConcurrently(candidates.slice(0, SAMPLE_SIZE), parserOf);
  if (!sample.some(Boolean)) return undefined;
  const replies = [...sample, ...(await mapConcurrently(candidates.slice(SAMPLE_SIZE), parserOf))];
  const commands = candidates.map((candidate, index) => ({
    ...candidate,
    parser: replies[index]?.parser ?? { actions: [], open: true },
  }));
  const names = candidates.map(({ name }) => name);
  const unread = names.filter((_, index) => !replies[index]);
  const notice = `These subcommands have no parser that can be read safely, so they take any arguments: ${unread.join(', ')}.`;
  const children = replies.filter((one) => one !== undefined);
  return {
    ...reply,
    parser: { ...parentOf(reply.parser, children, names), subparsers: { required: true, commands } },
    incomplete: false,
    notices: unread.length > 0 ? [...reply.notices, notice] : reply.notices,
    modules: Object.fromEntries([reply, ...children].flatMap(({ modules }) => Object.entries(modules))),
  };
}
