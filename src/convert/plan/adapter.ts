import type { DocoptSyntax } from '../runtime/parse-like-docopt.js';
import { argumentsIn, parsersIn, type ArgumentPlan, type ParserPlan } from './plan.js';

const HELP: ArgumentPlan = { names: ['-h', '--help'], settings: { action: 'help' } };

function optionsOf({ settings, parents = [], members }: ParserPlan): ArgumentPlan[] {
  const all = [...parents.flatMap((parent) => parent.members), ...members].flatMap(argumentsIn);
  return [...(settings.add_help === false ? [] : [HELP]), ...all.filter(({ names }) => names[0]?.startsWith('-'))];
}

function describeOption({ names, settings: { action } }: ArgumentPlan): string {
  const takesValue = action === undefined || action === 'append' || action === 'extend';
  const repeats = action === 'append' || action === 'extend' || action === 'count';
  return [...names, ...(takesValue ? ['VALUE'] : []), ...(repeats ? ['...'] : [])].join(' ');
}

function commandEntries(parser: ParserPlan, path: readonly string[]): [string, string][] {
  const flags = optionsOf(parser).flatMap(({ names }) => names.slice(-1));
  const nested = (parser.commands?.parsers ?? []).flatMap((child) => {
    const aliases = [child.settings.aliases].flat().filter((alias) => typeof alias === 'string');
    return [child.name, ...aliases].flatMap((name) => commandEntries(child, [...path, name]));
  });
  return [[path.join(' '), flags.join(' ')], ...nested];
}

/** What the adapter must be told about a parser, since argparse has no public way to list its options. */
export function adapterSyntax(parser: ParserPlan, optionsFirst: boolean): DocoptSyntax {
  const options = parsersIn(parser).flatMap(optionsOf);
  const hasVersion = options.some(({ settings }) => settings.action === 'version');
  return {
    options: [...new Set(options.map(describeOption))],
    ...(parser.commands && { commands: Object.fromEntries(commandEntries(parser, [])) }),
    ...(optionsFirst && { optionsFirst }),
    ...(parser.commands && hasVersion && { hasVersion }),
  };
}
