import type { Argument } from '../../model/argument.js';
import { asText, sameData, type Json } from '../../model/json.js';
import type { Pattern } from '../../model/pattern.js';
import { either, leaf, repeat, sequence } from '../../model/pattern-tree.js';
import type { Scope } from '../../model/spec.js';
import { displayName, isOption, isShortFlag, takesValue } from '../../model/targets.js';
import { flagWord, placeholderWord, positionalWord } from './words.js';

/** An option or a positional, reduced to what docopt can express. */
export interface DocoptArgument {
  /** docopt's key. */
  readonly key: string;
  /** A short flag, a long one, or both. Empty for a positional. */
  readonly flags: string[];
  readonly placeholder: string | undefined;
  readonly help: string;
  /** The tags, with their brackets. Tags for constraints are added later. */
  readonly tags: string[];
  readonly default: string | undefined;
  /** The title of its group. */
  readonly title: string | undefined;
}

/** Called with a sentence for each thing that the text cannot express. */
export type ReportLoss = (what: string) => void;

const decimal = (end: number | undefined): string =>
  end?.toLocaleString('en-US', { useGrouping: false, maximumFractionDigits: 20 }) ?? '';

function tagsOf(argument: Argument, reportLoss: ReportLoss): string[] {
  const { type, choices, range, accept, env } = argument.guessed ? { env: argument.env } : argument;
  const tags: string[] = [];
  function add(name: string, words: readonly string[] = []): void {
    if (words.length === 0) return;
    if (words.every((word) => /^[^\s,|[\]]+$/.test(word))) tags.push(`[${name}: ${words.join(' ')}]`);
    else reportLoss(`${displayName(argument)} loses its ${name}: a tag cannot hold spaces, commas, bars or brackets.`);
  }
  add('type', type && [type]);
  add('choices', choices?.map(asText));
  if (range && (range.min ?? range.max) !== undefined) add('range', [`${decimal(range.min)}..${decimal(range.max)}`]);
  add('accept', accept);
  if (env) tags.push(`[env: ${env}]`);
  return tags;
}

/** Whether `[default: text]` would end before the text does. */
function endsEarly(text: string): boolean {
  let depth = 0;
  for (const [mark] of text.matchAll(/[[\]\r\n]/g)) {
    depth += mark === '[' ? 1 : mark === ']' ? -1 : -Infinity;
    if (depth < 0) return true;
  }
  return false;
}

function defaultOf(argument: Argument, reportLoss: ReportLoss): string | undefined {
  const value: Json = argument.default ?? [];
  if (argument.guessed || !takesValue(argument) || sameData(value, [])) return undefined;
  const text = Array.isArray(value) ? value.map(asText).join(' ') : asText(value);
  const splitsWrongly = Array.isArray(value) && value.some((item) => !/^\S+$/.test(asText(item)));
  if (argument.flags.length > 0 && !splitsWrongly && !endsEarly(text)) return text;
  const reason =
    argument.flags.length > 0 ? 'it does not fit into [default: ...]' : 'docopt has no defaults for positionals';
  reportLoss(`${displayName(argument)} loses its default, ${JSON.stringify(value)}: ${reason}.`);
  return undefined;
}

/** The flags of each docopt option needed for this argument. `--color` and `--no-color` need two. */
function flagSets(argument: Argument, reportLoss: ReportLoss): string[][] {
  const isNegative = (flag: string): boolean => argument.action === 'boolean_optional' && flag.startsWith('--no-');
  const sets = [argument.flags.filter((flag) => !isNegative(flag)), argument.flags.filter(isNegative)].map((flags) => {
    const words = flags.map(flagWord);
    return [words.find(isShortFlag), words.find((word) => word.startsWith('--'))].filter((word) => word !== undefined);
  });
  const kept = sets.flat();
  for (const flag of argument.flags.filter((one) => !kept.includes(one))) {
    reportLoss(`${flag} is written ${kept.join(' or ')}: a docopt option has one -x and one --name at most.`);
  }
  return sets.filter((flags) => flags.length > 0);
}

/** The pattern for one occurrence of the argument. In docopt, each value is a separate occurrence. */
function patternOf(argument: Argument, one: Pattern, reportLoss: ReportLoss): Pattern {
  const { flags, nargs = 1 } = argument;
  if (!takesValue(argument) || nargs === 1) return one;
  const name = displayName(argument);
  if (flags.length > 0) {
    reportLoss(
      nargs === '?' ? `${name} always needs its value.` : `${name} takes one value, and is repeated for more.`,
    );
  } else if (nargs === '...') reportLoss(`${name} takes words that start with a dash only after "--".`);
  if (nargs === '?') return one;
  return typeof nargs === 'number' ? sequence(Array.from({ length: nargs }, () => one)) : repeat(one);
}

/** Converts an argument to docopt arguments, with the pattern for one occurrence. The pattern's leaves are their keys. */
export function toDocoptArguments(
  scope: Scope,
  argument: Argument,
  reportLoss: ReportLoss,
): { parts: DocoptArgument[]; pattern: Pattern } {
  const shared = {
    placeholder: isOption(argument) && takesValue(argument) ? placeholderWord(argument) : undefined,
    help: argument.help ?? '',
    tags: tagsOf(argument, reportLoss),
    default: defaultOf(argument, reportLoss),
    title: scope.groups?.find(({ id }) => id === argument.group)?.title,
  };
  const parts = (isOption(argument) ? flagSets(argument, reportLoss) : [[]]).map((flags, at): DocoptArgument => ({
    ...shared,
    key: flags.at(-1) ?? positionalWord(argument),
    flags,
    ...(at > 0 && { help: `The opposite of ${displayName(argument)}.`, tags: [] }),
  }));
  return { parts, pattern: patternOf(argument, either(parts.map(({ key }) => leaf(key))), reportLoss) };
}
