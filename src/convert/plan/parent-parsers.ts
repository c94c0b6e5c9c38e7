import { groupBy } from '../../model/lists.js';
import { impliedDest } from './arguments.js';
import { identifierFor } from './names.js';
import { argumentsIn, parsersIn, type ParserMember, type ParserPlan, type ParentParserPlan } from './plan.js';

const isPositional = (member: ParserMember): boolean =>
  argumentsIn(member).some(({ names }) => !/^[-+/]/.test(names[0] ?? ''));

/** Moves options that several commands declare identically into parent parsers, if that shortens the code. */
export function shareOptions(root: ParserPlan): ParserPlan {
  const parsers = parsersIn(root).slice(1);
  const places = parsers.flatMap((parser, at) =>
    parser.members.filter((member) => !isPositional(member)).map((member) => ({ member, at })),
  );
  const alike = [...groupBy(places, ({ member }) => JSON.stringify(member)).values()];
  const sharedFor = new Map<ParserMember, ParentParserPlan>();
  for (const set of groupBy(alike, (copies) => copies.map(({ at }) => at).join()).values()) {
    const members = set.flatMap((copies) => copies[0]?.member ?? []);
    const options = members.flatMap(argumentsIn);
    const holders = set[0]?.length ?? 0;
    if (options.length * (holders - 1) < 2) continue;
    const first = identifierFor(impliedDest(options[0]?.names ?? []), 'shared');
    const isCommon = holders >= parsers.filter(({ commands }) => !commands).length;
    const name = isCommon && !root.parents?.length ? 'common' : `${first}_${options.length > 1 ? 'options' : 'option'}`;
    const shared = { name, members };
    for (const { member } of set.flat()) sharedFor.set(member, shared);
  }
  const rebuild = (parser: ParserPlan): ParserPlan => ({
    ...parser,
    parents: [...(parser.parents ?? []), ...new Set(parser.members.flatMap((member) => sharedFor.get(member) ?? []))],
    members: parser.members.filter((member) => !sharedFor.has(member)),
    commands: parser.commands && { ...parser.commands, parsers: parser.commands.parsers.map(rebuild) },
  });
  return rebuild(root);
}
